import { WordwireError } from '../../../base/errors.js';
import { fold } from '../../words/fold.js';

import { forEachWord } from '../../words/splitting/split-words.js';
import { segmentIdOf } from '../segments.js';
import { spacedWordsIn } from '../spaced-words.js';
import { forEachToTranslate, type SegmentedText } from '../text-analysis.js';
import { BANDS, type Band, type BandTotal } from './pricing.js';
import { SimilarSegments } from './similar-segments.js';

/** Of the texts and their memories together, without repetitions. */
const MAX = { words: 20_000_000, segments: 1_500_000, distinctWords: 3_000_000 };

const emptyTotals = (): BandTotal[] => BANDS.map((band) => ({ band, segments: 0, spacedWords: 0 }));

function countIn(totals: BandTotal[], band: Band, spacedWords: number, segments = 1): void {
  const total = totals[BANDS.indexOf(band)] as BandTotal;
  total.segments += segments;
  total.spacedWords += spacedWords;
}

export function sumOfBands(all: readonly BandTotal[][]): BandTotal[] {
  const sum = emptyTotals();
  for (const { band, spacedWords, segments } of all.flat()) countIn(sum, band, spacedWords, segments);
  return sum;
}

interface Entered {
  /** Where its words end in the list of all. */
  end: number;
  /** For one whose band is yet to be found. */
  open?: { totals: BandTotal[]; spacedWords: number } | undefined;
}

/** Sorts the segments of some texts into match bands. All memories have to be added first. */
export class BandSorter {
  private readonly inMemory = new Set<number>();
  private readonly seen = new Set<number>();
  private readonly entered: Entered[] = [];
  /** By their ids and how many words they have, which tells apart those that differ in white space. */
  private readonly enteredIds = new Map<number, number>();
  private readonly numbers = new Map<string, number>();
  private readonly frequencies: number[] = [];
  private words = new Int32Array(1024);
  private length = 0;
  private readonly byText: BandTotal[][] = [];

  addToMemory(segment: string): void {
    const id = segmentIdOf(segment, 0, segment.length);
    this.inMemory.add(id);
    this.enter(id, spacedWordsIn(segment), segment);
  }

  addText(segmented: SegmentedText): void {
    const totals = emptyTotals();
    this.byText.push(totals);
    const done = segmented.units?.done ?? [];
    let next = 0;
    forEachToTranslate(segmented, (id, spacedWords, start, end) => {
      while ((done[next + 1] ?? end) <= start) next += 2;
      const isDone = (done[next] ?? end) < end;
      const band = isDone ? 'DONE' : this.inMemory.has(id) ? 'MEMORY' : this.seen.has(id) ? 'REPEATED' : undefined;
      this.seen.add(id);
      if (band) countIn(totals, band, spacedWords);
      this.enter(id, spacedWords, segmented.text.slice(start, end), band ? undefined : { totals, spacedWords });
    });
  }

  /** The totals of each text. */
  finish(): BandTotal[][] {
    const { frequencies } = this;
    const ranks = new Int32Array(frequencies.length);
    const byRarity = [...frequencies.keys()].sort((a, b) => (frequencies[a] ?? 0) - (frequencies[b] ?? 0));
    for (const [rank, number] of byRarity.entries()) ranks[number] = rank;
    const words = this.words.subarray(0, this.length).map((number) => ranks[number] ?? 0);
    const similar = new SimilarSegments(ranks.length);
    let start = 0;
    for (const { end, open } of this.entered) {
      const own = words.subarray(start, end);
      const similarity = open && similar.closestTo(own);
      if (open) countIn(open.totals, similarity ? `FUZZY_${similarity}` : 'NEW', open.spacedWords);
      similar.add(own);
      start = end;
    }
    return this.byText;
  }

  private enter(id: number, spacedWords: number, segment: string, open?: Entered['open']): void {
    if (!open && this.enteredIds.get(id) === spacedWords) return;
    this.enteredIds.set(id, spacedWords);
    forEachWord(segment, (start, end) => this.addWord(fold(segment.slice(start, end))));
    this.entered.push({ end: this.length, open });
    if (this.length <= MAX.words && this.entered.length <= MAX.segments && this.numbers.size <= MAX.distinctWords)
      return;
    throw new WordwireError(
      'TOO_LARGE',
      `Match bands are limited to ${MAX.words} words, ${MAX.distinctWords} distinct words and ${MAX.segments} segments. Quote the job in parts.`,
    );
  }

  private addWord(key: string): void {
    const number = this.numbers.get(key) ?? this.numbers.size;
    if (number === this.numbers.size) this.numbers.set(key, number);
    this.frequencies[number] = (this.frequencies[number] ?? 0) + 1;
    if (this.length === this.words.length) {
      const larger = new Int32Array(2 * this.length);
      larger.set(this.words);
      this.words = larger;
    }
    this.words[this.length++] = number;
  }
}
