import type { CountingServices } from './api/services.js';
import type { Logger } from './base/log.js';
import { NO_OBSERVER, type Observer } from './base/observer.js';
import type { Settings } from './config/settings.js';
import { Downloader } from './net/fetch/downloader.js';
import type { Network } from './net/fetch/network/network.js';
import { Renderer } from './net/render/renderer.js';
import { createPageServices, type PageBackends } from './pages/page-services.js';
import type { SearchWorkers } from './search/tasks.js';
import { LocalSiteDelays, type SiteDelays } from './sites/fetching/site-delays.js';
import { Watcher } from './watch/watcher.js';
import type { TASKS } from './worker.js';
import { InlineWorkers, type WorkerGroups } from './workers/workers.js';

export interface AppOptions {
  log: Logger;
  observer?: Observer;
  network?: Network | undefined;
  /** Runs the workers' tasks on this thread. */
  isInline?: boolean;
}

async function openWorkers(settings: Settings, isInline: boolean): Promise<WorkerGroups<typeof TASKS>> {
  if (isInline) return new InlineWorkers((await import('./worker.js')).TASKS);
  return new (await import('./workers/worker-pool.js')).WorkerPool(settings);
}

/** Without `backends` it keeps pages in memory only, and leaves nothing on disk. */
export async function openCounting(
  settings: Settings,
  { log, observer = NO_OBSERVER, network, isInline = false }: AppOptions,
  backends: PageBackends & { delays?: SiteDelays | undefined } = { leases: [] },
): Promise<CountingServices & { searchWorkers: SearchWorkers }> {
  const pool = await openWorkers(settings, isInline);
  const workers = pool.for('pages');
  const downloader = new Downloader(settings, log, network);
  const renderer = new Renderer(settings, downloader.dialler, log);
  const tiers = createPageServices(backends, { settings, downloader, renderer, workers, observer, log });
  const watcher = new Watcher({ ...tiers, observer, log }, settings.minWatchInterval);
  await backends.results?.onAnnouncement((stamp) => {
    tiers.memory.learn(stamp);
    watcher.noteVersion(stamp);
  });
  return {
    ...tiers,
    settings,
    watcher,
    downloader,
    renderer,
    userAgent: settings.userAgent,
    delays: backends.delays ?? new LocalSiteDelays(),
    keepsPages: backends.documents !== undefined,
    workers,
    siteWorkers: pool.for('sites'),
    searchWorkers: pool.for('search'),
    warmUp: (threads) => void pool.start(threads),
    close: async () => void (await Promise.all([pool.close(), renderer.close(), downloader.close()])),
  };
}
