import { forEachWord } from '../words/splitting/split-words.js';
import { WRAP } from '../words/splitting/wrap.js';
import { Vocabulary } from '../words/table/vocabulary.js';
import { finishHash, mixHash } from '../words/table/word-hash.js';

/** Repeats are looked for among this many words from the start of a text. */
const MAX_WORDS = 2_000_000;
const NO_RUN = -1;

/** Finds the runs of words that repeat, one length after another. Only a space, or nothing, may stand between words. */
export class WordRuns {
  readonly vocabulary: Vocabulary;
  readonly ids: number[] = [];
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  length = 1;
  /** For each word, a number that all equal runs of the present length share, or NO_RUN. */
  private runs: Int32Array;

  constructor(private readonly text: string) {
    this.vocabulary = new Vocabulary();
    forEachWord(text, (start, end) => {
      if (this.ids.length === MAX_WORDS) return;
      this.ids.push(this.vocabulary.idOf(text, start, end));
      this.starts.push(start);
      this.ends.push(end);
    });
    this.runs = Int32Array.from(this.ids);
  }

  /** Makes the runs one word longer. Returns, at the first word of each one's first occurrence, how often it occurs. */
  lengthen(): Int32Array {
    const { runs, ids } = this;
    const { seed, multiplier } = this.vocabulary;
    const length = ++this.length;
    const longer = new Int32Array(ids.length).fill(NO_RUN);
    const counts = new Int32Array(ids.length);
    const freeFrom = new Int32Array(ids.length);
    const slots = new Int32Array(2 ** Math.ceil(Math.log2(ids.length * 2 + 1))).fill(NO_RUN);
    const mask = slots.length - 1;
    for (let at = 0; at + length <= ids.length; at++) {
      const run = runs[at] ?? NO_RUN;
      const step = run === NO_RUN ? NO_RUN : this.stepTo(at + length - 1);
      if (step === NO_RUN) continue;
      let slot = finishHash(mixHash(mixHash(seed, run, multiplier), step, multiplier)) & mask;
      let first = slots[slot] ?? NO_RUN;
      while (first !== NO_RUN && (runs[first] !== run || this.stepTo(first + length - 1) !== step)) {
        slot = (slot + 1) & mask;
        first = slots[slot] ?? NO_RUN;
      }
      if (first === NO_RUN) first = slots[slot] = at;
      longer[at] = first;
      // As with any term, occurrences that overlap count once.
      if (at < (freeFrom[first] ?? 0)) continue;
      freeFrom[first] = at + length;
      counts[first] = (counts[first] ?? 0) + 1;
    }
    this.runs = longer.map((first) => (first !== NO_RUN && (counts[first] ?? 0) > 1 ? first : NO_RUN));
    return counts;
  }

  /** A number for a word together with what joins it to the one before. */
  private stepTo(word: number): number {
    const gapStart = this.ends[word - 1] ?? 0;
    const gap = (this.starts[word] ?? 0) - gapStart;
    return gap === 0 || (gap === 1 && (this.text[gapStart] === ' ' || this.text[gapStart] === WRAP))
      ? (this.ids[word] ?? 0) * 2 + gap
      : NO_RUN;
  }
}
