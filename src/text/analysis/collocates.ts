import { fold } from '../words/fold.js';
import { forEachOccurrence, type Matching } from '../words/matching/occurrences.js';
import { forEachWord } from '../words/splitting/split-words.js';
import type { WordTable } from '../words/table/word-table.js';
import { forEachInCapitals } from './capitals.js';
import { byFigure, type WordList } from './word-list.js';

const LINE = /[^\n\r]+/g;

export interface Collocate {
  word: string;
  count: number;
  logDice: number;
}

/** Counts the words near a term, in any number of texts. The term's own words are not among them. */
export class Neighbours {
  private occurrences = 0;
  private readonly counts = new Map<string, number>();

  constructor(
    private readonly key: string,
    private readonly around: number,
  ) {}

  add(text: string, table: WordTable, matching: Matching): void {
    let inTerm: Uint8Array | undefined;
    const mark = (_: number, start: number, end: number): void => {
      this.occurrences++;
      inTerm ??= new Uint8Array(text.length);
      inTerm.fill(1, start, end);
    };
    forEachOccurrence(text, table, [this.key], mark, matching);
    if (!inTerm) return;
    for (const { 0: line, index } of table.comparable(text).matchAll(LINE)) {
      const marks = inTerm.subarray(index, index + line.length);
      if (marks.includes(1)) this.addLine(line, marks);
    }
  }

  /** By Rychlý's logDice. `all` has the words of the same texts. */
  collocates(all: WordList, first: number): Collocate[] {
    return [...this.counts]
      .flatMap(([key, count]) => {
        const listed = all.words.get(key);
        if (!listed || all.skips(key)) return [];
        return { word: listed.word, count, logDice: 14 + Math.log2((2 * count) / (this.occurrences + listed.count)) };
      })
      .sort(byFigure(({ logDice }) => logDice))
      .slice(0, first);
  }

  private addLine(line: string, inTerm: Uint8Array): void {
    const inCapitals = new Set<string>();
    forEachInCapitals(line, (word) => inCapitals.add(word));
    const take = (word: string): void => {
      // A list without stop words has such a word under its own spelling.
      for (const key of new Set([fold(word), inCapitals.has(word) ? word : fold(word)]))
        this.counts.set(key, (this.counts.get(key) ?? 0) + 1);
    };
    const before: string[] = [];
    let [toCome, nextMark] = [0, inTerm.indexOf(1)];
    const passTerm = (end: number): void => {
      for (const word of before.splice(0)) take(word);
      [toCome, nextMark] = [this.around, inTerm.indexOf(1, end)];
    };
    forEachWord(line, (start, end) => {
      // A term of signs alone lies between words.
      if (nextMark >= 0 && nextMark < start) passTerm(start);
      if (nextMark >= 0 && nextMark < end) passTerm(end);
      else if (toCome-- > 0) take(line.slice(start, end));
      else if (before.push(line.slice(start, end)) > this.around) before.shift();
    });
    if (nextMark >= 0) passTerm(line.length);
  }
}
