import type { CountBasis } from '../counts/count-text.js';
import type { PageHead, PageRecord, PageStamp } from '../page-head.js';

/** A record whose body was left in the store. */
export interface UnreadRecord {
  head: PageHead;
  size: number;
}

/** Cached pages, within a size budget. A record that is damaged or of a newer format reads as absent. */
export interface DocumentStore {
  /** As last seen; it sets the lifetime of new pages. */
  readonly usedBytes: number;
  /**
   * One round trip for all. Expired pages are among the answers until they are swept: their validators are of use.
   * A body of more than `maxBytes` is not read, so that memory can be reserved for it first.
   */
  read(uris: readonly string[], maxBytes?: number): Promise<(PageRecord | UnreadRecord | undefined)[]>;
  readHeads(uris: readonly string[]): Promise<(PageHead | undefined)[]>;
  /** Makes room by evicting what expires soonest. Keeps a copy that was fetched later, or is of a newer format. */
  write(record: PageRecord, isToBeIndexed?: boolean): Promise<void>;
  /** Replaces only the head. False when the whole record has to be written instead. */
  renew(head: PageHead): Promise<boolean>;
  /** Removes what has expired. */
  sweep(): Promise<void>;
}

/** Lets one process at a time download a page. */
export interface Leases {
  /** Takes a lease that is free or expired, or extends the owner's own. */
  acquire(uri: string, owner: string, lifetimeMs: number): Promise<boolean>;
  release(uri: string, owner: string): Promise<void>;
}

export interface CachedCounts {
  stamp: PageStamp;
  basis: CountBasis;
  counts: (number | undefined)[];
}

/** Counts that were already asked for, and word of new versions, shared by all instances. */
export interface ResultCache {
  /** Since when no announcement can have been missed, or undefined while some may be. */
  readonly listeningSince: number | undefined;
  /** `group` names a view and a match. */
  read(uri: string, group: string, keys: readonly string[]): Promise<CachedCounts | undefined>;
  /** Ignored when the cache knows of a later version. */
  write(stamp: PageStamp, group: string, counts: ReadonlyMap<string, number>, basis: CountBasis): Promise<void>;
  /** Drops the counts of other versions, and tells every instance. */
  announce(stamp: PageStamp): Promise<void>;
  onAnnouncement(listener: (stamp: PageStamp) => void): Promise<void>;
}
