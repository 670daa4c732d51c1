import type { Outcome } from '../outcome.js';
import { Listings } from './listings.js';

/** Many a small site starts with a page of mere links, which is not worth a remark. */
const MIN_LINK_PAGES = 3;

/** Counts the pages that a count of the site's own text would leave out. */
export class RepeatTally {
  private readonly listings = new Listings<{ uri: string; hasText: boolean }>();
  private readonly views: string[] = [];

  add(uri: string, { quoting, isRepeat }: Pick<Outcome, 'quoting' | 'isRepeat'>): void {
    if (isRepeat) this.views.push(uri);
    else if (quoting) {
      this.listings.learn(uri, quoting);
      this.listings.hold(
        { uri, hasText: quoting.claim?.passages.some(([, , , isSentence]) => isSentence) ?? false },
        quoting,
      );
    }
  }

  /** Once, when all pages are in. */
  finish(): { count: number; example: string } | undefined {
    const listings = this.listings.takeListings();
    const uris = [...listings.map(({ uri }) => uri), ...this.views].sort();
    const isWorthTelling =
      this.views.length > 0 || listings.length >= MIN_LINK_PAGES || listings.some(({ hasText }) => hasText);
    return isWorthTelling ? { count: uris.length, example: uris.at(-1) ?? '' } : undefined;
  }
}
