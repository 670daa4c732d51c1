import { WordwireError } from '../../base/errors.js';
import type { Robots } from '../reading/robots.js';
import type { SiteWorkers } from '../tasks.js';
import type { Failure } from './retry.js';

/** RFC 9309, section 2.4. */
const LIFETIME_MS = 86_400_000;
const NO_ROBOTS: Robots = { rules: [], delayMs: 0, sitemaps: [] };

/** RFC 9309: a file that is not there allows everything, and a server error nothing. */
function meaningOf(failure: Failure, url: URL): Robots | Failure {
  const { code, details } = failure.error;
  const status = Number(details.status);
  if (code !== 'UPSTREAM_STATUS') return { ...failure, mayPass: false };
  if (status < 500 && status !== 429 && status !== 408) return NO_ROBOTS;
  const message = `${url} answered with status ${status}, which forbids crawling for now.`;
  return { error: new WordwireError(code, message, details), mayPass: false };
}

/** One crawl's robots.txt files, by origin. */
export class RobotsCache {
  /** So an address that was allowed when it was found has to be checked again. */
  mayHaveChanged = false;
  private readonly files = new Map<string, { readAt: number; robots: Promise<Robots | Failure> }>();

  constructor(
    private readonly read: (url: URL) => Promise<Robots | Failure>,
    private readonly workers: SiteWorkers,
    private readonly callerId: string | undefined,
  ) {}

  /** A file that can't be had anew stays as it was. */
  of(origin: string): Promise<Robots | Failure> {
    const known = this.files.get(origin);
    if (known && Date.now() - known.readAt < LIFETIME_MS) return known.robots;
    this.mayHaveChanged ||= known !== undefined;
    const url = new URL('/robots.txt', origin);
    const robots = this.read(url)
      .then((read) => ('error' in read ? meaningOf(read, url) : read))
      .then((read) => ('error' in read && known ? known.robots : read));
    this.files.set(origin, { readAt: Date.now(), robots });
    return robots;
  }

  async allows(origin: string, urls: readonly URL[]): Promise<boolean[] | Failure> {
    const robots = await this.of(origin);
    if ('error' in robots) return robots;
    if (robots.rules.length === 0) return urls.map(() => true);
    const input = { rules: robots.rules, uris: urls.map(String) };
    return this.workers
      .run('applyRobots', input, { callerId: this.callerId })
      .catch((error: unknown) => (error instanceof WordwireError ? { error, mayPass: true } : Promise.reject(error)));
  }
}
