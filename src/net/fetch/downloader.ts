import type { Logger } from '../../base/log.js';
import { MemoryBudget } from '../../base/memory-budget.js';
import type { Settings } from '../../config/settings.js';
import { Deadline } from './deadline.js';
import { DownloadSlots, type SlotLimits } from './download-slots.js';
import { HttpClient } from './http/http-client.js';
import { AddressGuard } from './network/address-guard.js';
import { Dialler } from './network/dialler.js';
import { directNetwork, type Network } from './network/network.js';
import { proxiedNetwork } from './network/proxy.js';
import { Visit, type VisitOptions, type VisitParts } from './visit.js';

type DownloadSettings = SlotLimits &
  Pick<
    Settings,
    | 'allowHosts'
    | 'userAgent'
    | 'acceptLanguage'
    | 'proxyUrl'
    | 'noProxy'
    | 'downloadTimeout'
    | 'maxPageSize'
    | 'maxDocumentSize'
  >;

const DOWNLOAD_MEMORY = { what: 'large downloads', total: 320 * 2 ** 20, perCaller: 64 * 2 ** 20 };
const PROXY_VARIABLES = ['HTTP_PROXY', 'HTTPS_PROXY', 'http_proxy', 'https_proxy'];

/** The only way out to the web. */
export class Downloader {
  readonly guard: AddressGuard;
  readonly dialler: Dialler;
  private readonly parts: VisitParts;
  private unusedProxy: string | undefined;

  constructor(
    private readonly settings: DownloadSettings,
    private readonly log: Logger,
    ownNetwork?: Network,
  ) {
    const network =
      ownNetwork ?? (settings.proxyUrl ? proxiedNetwork(settings.proxyUrl, settings.noProxy) : directNetwork);
    this.unusedProxy = network === directNetwork ? PROXY_VARIABLES.find((name) => process.env[name]) : undefined;
    const { userAgent, acceptLanguage, maxPageSize, maxDocumentSize } = settings;
    this.guard = new AddressGuard(settings.allowHosts);
    this.dialler = new Dialler(network, this.guard, userAgent);
    // The wait ends before the download's own deadline, whose error would blame the site.
    const memory = new MemoryBudget({ ...DOWNLOAD_MEMORY, maxWaitMs: 0.8 * settings.downloadTimeout });
    this.parts = {
      dialler: this.dialler,
      acceptLanguage,
      slots: new DownloadSlots(settings),
      http: new HttpClient(this.dialler),
      memory,
      userAgent,
      maxPageSize,
      maxDocumentSize,
    };
  }

  /** Once: a server calls it as it starts, and for a command it is soon enough at the first download. */
  warnOfUnusedProxy(): void {
    if (!this.unusedProxy) return;
    this.log.warn(
      {},
      `${this.unusedProxy} is set, but not used. To fetch through a proxy, set WORDWIRE_PROXY_URL (proxyUrl)`,
    );
    this.unusedProxy = undefined;
  }

  close(): void {
    this.parts.http.close();
  }

  /** Every request that `use` makes, redirects included, runs under one deadline. */
  async visit<T>(options: VisitOptions, use: (visit: Visit) => Promise<T>): Promise<T> {
    options.signal.throwIfAborted();
    this.warnOfUnusedProxy();
    const deadline = new Deadline(this.settings.downloadTimeout, options.signal, options.canWait);
    const visit = new Visit(this.parts, options, deadline);
    try {
      return await use(visit);
    } finally {
      visit.releaseMemory();
      deadline.end();
    }
  }
}
