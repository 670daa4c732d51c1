import { fold } from '../fold.js';
import { forEachWord } from '../splitting/split-words.js';
import { CASE, type CaseOf } from './lemmas/page-evidence.js';

/** Enough to see how a page writes its words, and a bound on the time. */
const SAMPLE_LENGTH = 200_000;
const MID_SENTENCE = /[\p{L}\p{N},] $/u;

/** How a text writes each word where no sentence starts. Names and German nouns have a capital there. */
export function letterCasesIn(text: string, bareOf: (key: string) => string): CaseOf {
  const sample = text.slice(0, SAMPLE_LENGTH);
  const spellings = new Set<string>();
  forEachWord(sample, (start, end) => {
    if (sample[start - 1] === ' ' && MID_SENTENCE.test(sample.slice(start - 2, start)))
      spellings.add(sample.slice(start, end));
  });
  const cases = new Map<string, number>();
  for (const written of spellings) {
    const word = bareOf(fold(written));
    cases.set(word, (cases.get(word) ?? 0) | (/^\p{Lu}/u.test(written) ? CASE.CAPITAL : CASE.SMALL));
  }
  return (word) => cases.get(word) ?? 0;
}
