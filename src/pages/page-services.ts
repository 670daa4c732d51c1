import type { Logger } from '../base/log.js';
import type { Observer } from '../base/observer.js';
import type { Settings } from '../config/settings.js';
import type { Downloader } from '../fetch/downloader.js';
import type { Renderer } from '../render/renderer.js';
import { Counter } from './counter.js';
import { FormCache } from './form-cache.js';
import type { PageWorkers } from './tasks.js';
import { TermCounter } from './term-counter.js';
import { CopyCache } from './tiers/copy-cache.js';
import { DocumentTier } from './tiers/document-tier.js';
import { MemoryTier } from './tiers/memory-tier.js';
import { OriginTier } from './tiers/origin-tier.js';
import { PageCache } from './tiers/page-cache.js';
import { Refresher } from './tiers/refresher.js';
import type { DocumentStore, Leases, ResultCache } from './tiers/stores.js';
import { type UploadFinder, UploadTier } from './tiers/upload-tier.js';
import { ViewCache } from './tiers/view-cache.js';

export interface PageBackends {
  documents?: DocumentStore | undefined;
  results?: ResultCache | undefined;
  uploads?: UploadFinder | undefined;
  leases: readonly Leases[];
}

export interface PageServices {
  pages: PageCache;
  counter: Counter;
  memory: MemoryTier;
  terms: TermCounter;
  forms: FormCache;
  origin: OriginTier;
  uploadTier: UploadTier;
}

interface Parts {
  settings: Settings;
  downloader: Downloader;
  renderer: Renderer;
  workers: PageWorkers;
  observer: Observer;
  log: Logger;
}

/** Stacks the tiers on whichever backends the wiring chose. */
export function createPageServices(backends: PageBackends, parts: Parts): PageServices {
  const { settings, downloader, renderer, workers, observer, log } = parts;
  const { results, leases } = backends;
  const { guard } = downloader;
  const memory = new MemoryTier(settings.memoryCacheSize, results);
  const documents = new DocumentTier(backends.documents, guard, log);
  const origin = new OriginTier(downloader, renderer, workers, observer);
  const refresher = new Refresher({ settings, memory, documents, origin, results, leases, log });
  const uploadTier = new UploadTier(backends.uploads, workers, settings);
  const copies = new CopyCache(memory, documents, refresher, origin, uploadTier);
  const pages = new PageCache(copies, new ViewCache(memory, documents, workers));
  const forms = new FormCache(workers);
  const terms = new TermCounter(workers, forms);
  const counter = new Counter({
    pages,
    memory,
    terms,
    results,
    resultLifetime: settings.resultLifetime,
    guard,
    observer,
    log,
  });
  return { pages, counter, terms, forms, memory, origin, uploadTier };
}
