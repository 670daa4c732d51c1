import type { Logger } from '../base/log.js';
import type { Observer } from '../base/observer.js';
import type { Settings } from '../config/settings.js';
import type { Downloader } from '../net/fetch/downloader.js';
import type { Renderer } from '../net/render/renderer.js';
import { FormCache } from './counts/form-cache.js';
import { PhraseCache } from './counts/phrase-cache.js';
import { Engine } from './engine.js';
import type { PageWorkers } from './tasks.js';
import { CopyFinder } from './tiers/copy-finder.js';
import { DocumentTier } from './tiers/document-tier.js';
import { MemoryTier } from './tiers/memory-tier.js';
import { OriginTier } from './tiers/origin-tier.js';
import { PageFinder } from './tiers/page-finder.js';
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
  pages: PageFinder;
  engine: Engine;
  memory: MemoryTier;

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
  const copies = new CopyFinder(memory, documents, refresher, origin, uploadTier);
  const pages = new PageFinder(copies, new ViewCache(memory, documents, workers));
  const caches = { forms: new FormCache(workers), phrases: new PhraseCache(workers), results };
  const { resultLifetime } = settings;
  const engine = new Engine({ ...caches, pages, memory, workers, resultLifetime, guard, observer, log });
  return { pages, engine, memory, origin, uploadTier };
}
