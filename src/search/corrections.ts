import { editsAllowed, soundScans, spellingScans, wordOf } from './lexicon.js';
import type { IndexState, Postings } from './stores.js';

const MAX_SCANNED = 5000;
const MAX_NEAR_SPELLINGS = 5;
const MAX_SOUNDALIKES = 10;

/** In characters, not UTF-16 units, and with a swap of neighbours as one edit. */
function editDistance(from: string, to: string): number {
  const [source, target] = [[...from], [...to]];
  let beforeLast: number[] = [];
  let last = Array.from({ length: target.length + 1 }, (_, index) => index);
  for (const [row, character] of source.entries()) {
    const current = [row + 1];
    for (const [column, other] of target.entries()) {
      const isSwap = character === target[column - 1] && other === source[row - 1];
      current.push(
        Math.min(
          (last[column + 1] as number) + 1,
          (current[column] as number) + 1,
          (last[column] as number) + Number(character !== other),
          isSwap ? (beforeLast[column - 1] as number) + 1 : Number.POSITIVE_INFINITY,
        ),
      );
    }
    [beforeLast, last] = [last, current];
  }
  return last[target.length] as number;
}

/** The listed words that a typed one may stand for, the nearest and commonest first. */
export class Corrector {
  constructor(
    private readonly postings: Postings,
    private readonly state: IndexState,
  ) {}

  async bySpelling(key: string): Promise<string[]> {
    for (let edits = 1; edits <= editsAllowed(key); edits++) {
      const near = await this.nearest(key, spellingScans(key, edits), edits);
      if (near.length > 0) return near.slice(0, MAX_NEAR_SPELLINGS);
    }
    return [];
  }

  async bySound(key: string): Promise<string[]> {
    return (await this.nearest(key, soundScans(key), Number.POSITIVE_INFINITY)).slice(0, MAX_SOUNDALIKES);
  }

  private async nearest(key: string, scans: string[], maxEdits: number): Promise<string[]> {
    const entries = await Promise.all(scans.map((scan) => this.postings.lexicon(this.state, scan, MAX_SCANNED)));
    const near = [...new Set(entries.flat().map(wordOf))]
      .map((word) => ({ word, edits: editDistance(key, word) }))
      .filter(({ edits }) => edits > 0 && edits <= maxEdits);
    const pages = await this.postings.frequencies(
      this.state,
      near.map(({ word }) => word),
    );
    return near
      .map((entry, index) => ({ ...entry, pages: pages[index] ?? 0 }))
      .sort((a, b) => a.edits - b.edits || b.pages - a.pages)
      .map(({ word }) => word);
  }
}
