import type { Callers } from '../access/callers/callers.js';
import type { Failover } from '../access/limits/failover.js';
import type { LimitPolicy } from '../access/limits/policy.js';
import type { Quotas } from '../access/limits/quotas.js';
import type { Logger } from '../base/log.js';
import type { Observer } from '../base/observer.js';
import type { Settings } from '../config/settings.js';
import type { PageServices } from '../pages/page-services.js';
import type { PageWorkers } from '../pages/tasks.js';
import type { Uploads } from '../pages/uploads/uploads.js';
import type { SearchIndex } from '../search/search-index.js';
import type { FetcherParts } from '../sites/fetching/site-fetcher.js';
import type { SiteCounts } from '../sites/jobs/site-counts.js';
import type { StoredWatches } from '../watch/stored/stored-watches.js';
import type { Watcher } from '../watch/watcher.js';
import type { SharedResources } from './graphql/resources/shared-resources.js';

/** What it takes to count, watch and crawl pages. */
export interface CountingServices extends PageServices, FetcherParts {
  settings: Settings;
  watcher: Watcher;
  workers: PageWorkers;
  /** Starts this many worker threads ahead of their first task. */
  warmUp(workers: number): void;
  close(): Promise<void>;
}

export interface Dependency {
  readonly name: string;
  readonly isUp: boolean;
}

/** What the wiring hands to the API, the server and the command line. */
export interface Services extends CountingServices {
  log: Logger;
  observer: Observer;
  index: SearchIndex;
  siteCounts: SiteCounts;
  watches: StoredWatches;
  uploads: Uploads;
  callers: Callers;
  quotas: Quotas;
  policy: LimitPolicy;
  failover: Failover;
  resources: SharedResources;
  dependencies: readonly Dependency[];
}
