import { LRUCache } from 'lru-cache';

/** When each site may next be asked, for all crawls that share this. */
export interface SiteDelays {
  /** Takes the next turn, which then lasts `gapMs`, and gives 0. Or gives how long it is until there is one. */
  take(site: string, gapMs: number): Promise<number> | number;
  /** Nobody gets a turn for at least this long. */
  hold(site: string, ms: number): Promise<void> | void;
}

export class LocalSiteDelays implements SiteDelays {
  private readonly nextTurns = new LRUCache<string, number>({ max: 10_000 });

  take(site: string, gapMs: number): number {
    const wait = (this.nextTurns.get(site) ?? 0) - Date.now();
    if (wait <= 0 && gapMs > 0) this.hold(site, gapMs);
    return Math.max(wait, 0);
  }

  hold(site: string, ms: number): void {
    this.nextTurns.set(site, Math.max(this.nextTurns.get(site) ?? 0, Date.now() + ms));
  }
}
