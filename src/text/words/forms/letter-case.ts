import { forEachWord } from '../splitting/split-words.js';
import { WordMemo } from '../table/word-memo.js';
import { CASE, type CaseOf } from './lemmas/page-evidence.js';

/** Enough to see how a page writes its words, and a bound on the time. */
const SAMPLE_LENGTH = 200_000;
const MID_SENTENCE = /[\p{L}\p{N},] $/u;
const CAPITAL = /^\p{Lu}/u;
const [SPACE, SMALL_A, SMALL_Z] = [0x20, 0x61, 0x7a];

const words = new WordMemo((key) => ({ key, cases: 0 }));

const isSmallAscii = (unit: number): boolean => unit >= SMALL_A && unit <= SMALL_Z;

/** How a text writes each word where no sentence starts. Names and German nouns have a capital there. */
export function letterCasesIn(text: string, bareOf: (key: string) => string): CaseOf {
  const sample = text.slice(0, SAMPLE_LENGTH);
  const seen: { key: string; cases: number }[] = [];
  forEachWord(sample, (start, end) => {
    if (start < 2 || sample.charCodeAt(start - 1) !== SPACE) return;
    if (!isSmallAscii(sample.charCodeAt(start - 2)) && !MID_SENTENCE.test(sample.slice(start - 2, start))) return;
    const word = words.at(sample, start, end);
    if (word.cases === 0) seen.push(word);
    const isCapital = !isSmallAscii(sample.charCodeAt(start)) && CAPITAL.test(sample.slice(start, end));
    word.cases |= isCapital ? CASE.CAPITAL : CASE.SMALL;
  });
  const cases = new Map<string, number>();
  for (const word of seen) {
    const bare = bareOf(word.key);
    cases.set(bare, (cases.get(bare) ?? 0) | word.cases);
    word.cases = 0;
  }
  words.trim();
  return (word) => cases.get(word) ?? 0;
}
