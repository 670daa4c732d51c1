import { crc32 } from 'node:zlib';
import { MarkTable } from './mark-table.js';

/** Besides the text of other pages, a listing may have one sentence about itself, and labels such as dates and prices. */
const MAX_OWN = { sentences: 1, shareOfSentences: 0.1, shareOfLabels: 0.3 };
const MAX_WAITING_BYTES = 64 * 2 ** 20;
const BYTES_PER_PASSAGE = 80;

export interface ListingClaim {
  /** How much it looks like a listing, up to 1. */
  likeness: number;
  /** Of its main text. */
  words: number;
  /** Those of its main text that are no links. */
  passages: [head: number, tail: number, words: number, isSentence: 0 | 1][];
}

/** Stored format. What a page contributes to telling a site's listings from the pages that they quote. */
export interface Quoting {
  /** As `sentenceMarksOf` gives them. */
  marks: string;

  /** Only a page that may be a listing has one. */
  claim?: ListingClaim | undefined;
}

/**
 * An archive has all of an article's sentences, and the article has those of the archive. So pages are put in an order
 * that does not depend on the crawl, and a passage belongs to the first that has it. That way none is lost altogether.
 */
const rankOf = (uri: string, { claim }: Quoting): number =>
  claim ? Math.ceil(254 * claim.likeness) * 2 ** 24 + (crc32(uri) >>> 8) : 0;

/** Tells the listings of a site: pages whose main text stands on other pages, or is hardly more than links. */
export class Listings<Suspect extends { uri: string }> {
  private readonly marks = new MarkTable();
  private readonly suspects = new Map<Suspect, { claim: ListingClaim; rank: number; bytes: number }>();
  private bytes = 0;

  /** How many pages wait for a verdict. */
  get size(): number {
    return this.suspects.size;
  }

  /** For every page whose text is counted, unless it turns out to be a listing. */
  learn(uri: string, quoting: Quoting): void {
    const [bytes, rank] = [Buffer.from(quoting.marks, 'base64'), rankOf(uri, quoting)];
    for (let at = 0; at < bytes.length; at += 4) this.marks.note(bytes.readInt32LE(at), rank);
  }

  /** A further page can make this true, but never false again. */
  isListing(uri: string, quoting: Quoting): boolean {
    return quoting.claim !== undefined && this.holds(quoting.claim, rankOf(uri, quoting));
  }

  /** Keeps a page, which takes `extraBytes` of memory, for a later verdict. False if it needs none, or there is no room. */
  hold(suspect: Suspect, quoting: Quoting, extraBytes = 0): boolean {
    const { claim } = quoting;
    const bytes = extraBytes + BYTES_PER_PASSAGE * (1 + (claim?.passages.length ?? 0));
    if (!claim || this.bytes + bytes > MAX_WAITING_BYTES) return false;
    this.bytes += bytes;
    this.suspects.set(suspect, { claim, rank: rankOf(suspect.uri, quoting), bytes });
    return true;
  }

  /** Gives up the pages that are listings by now. */
  takeListings(): Suspect[] {
    return this.take([...this.suspects].filter(([, { claim, rank }]) => this.holds(claim, rank)));
  }

  /** Gives up the others, when no more pages are to come. The least like a listing are first. */
  takeRest(): Suspect[] {
    return this.take([...this.suspects].sort(([, a], [, b]) => a.rank - b.rank));
  }

  private take(entries: [Suspect, { bytes: number }][]): Suspect[] {
    return entries.map(([suspect, { bytes }]) => {
      this.suspects.delete(suspect);
      this.bytes -= bytes;
      return suspect;
    });
  }

  private holds({ words, passages }: ListingClaim, rank: number): boolean {
    const own = { sentences: 0, sentenceWords: 0, labelWords: 0 };
    for (const [head, tail, length, isSentence] of passages) {
      if (this.marks.hasBelow(head, rank) || this.marks.hasBelow(tail, rank)) continue;
      own.sentences += isSentence;
      own[isSentence ? 'sentenceWords' : 'labelWords'] += length;
      if (own.sentences > MAX_OWN.sentences) return false;
    }
    return own.sentenceWords <= MAX_OWN.shareOfSentences * words && own.labelWords <= MAX_OWN.shareOfLabels * words;
  }
}
