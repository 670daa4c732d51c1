import { WordwireError } from '../base/errors.js';
import { MemoryBudget } from '../base/memory-budget.js';
import type { Settings } from '../config/settings.js';
import { DownloadSlots, type SlotLimits } from './download-slots.js';
import { KeptConnections } from './http/kept-connections.js';
import { AddressGuard } from './network/address-guard.js';
import { Dialler } from './network/dialler.js';
import { directNetwork, type Network, proxiedNetwork } from './network/network.js';
import { Visit, type VisitOptions, type VisitParts } from './visit.js';

type DownloadSettings = SlotLimits &
  Pick<
    Settings,
    'allowHosts' | 'userAgent' | 'acceptLanguage' | 'proxyUrl' | 'downloadTimeout' | 'maxPageSize' | 'maxDocumentSize'
  >;

const DOWNLOAD_MEMORY = { what: 'large downloads', total: 320 * 2 ** 20, perCaller: 64 * 2 ** 20 };

/** The only way out to the web. */
export class Downloader {
  readonly guard: AddressGuard;
  readonly dialler: Dialler;
  private readonly parts: VisitParts;

  constructor(
    private readonly settings: DownloadSettings,
    network: Network = settings.proxyUrl ? proxiedNetwork(settings.proxyUrl) : directNetwork,
  ) {
    const { userAgent, acceptLanguage, maxPageSize, maxDocumentSize } = settings;
    this.guard = new AddressGuard(settings.allowHosts);
    this.dialler = new Dialler(network, this.guard, userAgent);
    // The wait ends before the download's own deadline, whose error would blame the site.
    const memory = new MemoryBudget({ ...DOWNLOAD_MEMORY, maxWaitMs: 0.8 * settings.downloadTimeout });
    this.parts = {
      dialler: this.dialler,
      acceptLanguage,
      slots: new DownloadSlots(settings),
      connections: new KeptConnections(),
      memory,
      userAgent,
      maxPageSize,
      maxDocumentSize,
    };
  }

  close(): void {
    this.parts.connections.closeUpTo(Number.POSITIVE_INFINITY);
  }

  /** Every request that `use` makes, waiting and redirects included, runs under one deadline. */
  async visit<T>(options: VisitOptions, use: (visit: Visit) => Promise<T>): Promise<T> {
    options.signal.throwIfAborted();
    const { downloadTimeout } = this.settings;
    const stop = new AbortController();
    const leave = (): void => stop.abort(options.signal.reason);
    const timer = setTimeout(
      () => stop.abort(new WordwireError('TIMEOUT', `The page did not arrive within ${downloadTimeout / 1000} s.`)),
      downloadTimeout,
    );
    options.signal.addEventListener('abort', leave);
    const visit = new Visit(this.parts, { ...options, signal: stop.signal });
    try {
      return await use(visit);
    } finally {
      visit.releaseMemory();
      clearTimeout(timer);
      options.signal.removeEventListener('abort', leave);
    }
  }
}
