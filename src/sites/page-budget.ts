/** Duplicates and skipped pages take no room, so all tries together need a bound of their own. */
export const maxTriesOf = (maxPages: number): number => 10 * maxPages + 100;

/** What is left of a crawl's `maxPages`. A page takes room when it is counted, or fails. */
export class PageBudget {
  room: number;
  triesLeft: number;
  /** Whether any page has been tried that took no room. */
  private hasSavings = false;

  constructor(private readonly maxPages: number) {
    this.room = maxPages;
    this.triesLeft = maxTriesOf(maxPages);
  }

  /** False when there is none. */
  takeRoom(): boolean {
    if (this.room === 0) return false;
    this.room--;
    return true;
  }

  noteSaving(): void {
    this.hasSavings = true;
  }

  /**
   * Whether one more page may be asked for, while `pending` pages may still take room. On a site that has shown no
   * duplicates or listings, the crawl asks for no page that it could not count.
   */
  allowsTry(pending: number): boolean {
    return this.triesLeft > 0 && pending < this.room + (this.hasSavings ? 12 + this.maxPages / 4 : 0);
  }
}
