import { countTerms } from '../words/matching/occurrences.js';
import { unwrapped } from '../words/splitting/wrap.js';
import { spellingOf, tabulate } from '../words/table/tabulate.js';
import { termKey } from '../words/terms.js';
import { forEachInCapitals } from './capitals.js';
import { WordRuns } from './word-runs.js';

export interface PhraseCount {
  phrase: string;
  count: number;
}

export interface PhraseOptions {
  /** Words to a phrase, from 2 to 5, or null for all of those. */
  length: number | null;
  first: number;
  /** Tells the folded words that no phrase may start or end with. */
  isStopWord?: ((key: string) => boolean) | undefined;
}

interface Candidate {
  start: number;
  end: number;
  words: number;
  count: number;
}

const MAX_WORDS = 5;
const MAX_PHRASE_LENGTH = 200;

/** The phrases that occur more than once: the commonest first, then the longest, then the earliest. */
export function topPhrases(text: string, options: PhraseOptions): PhraseCount[] {
  const spellings = new Map<string, string>();
  for (const { start, end } of bestCandidates(text, options)) {
    const written = unwrapped(text.slice(start, end));
    const key = termKey(written);
    if (!spellings.has(key)) spellings.set(key, spellingOf(written, key));
  }
  // Without spaces the same letters can be split into other words elsewhere, so only a search gives a term's count.
  const counts = spellings.size > 0 ? countTerms(text, tabulate(text), [...spellings.keys()]) : [];
  return [...spellings.values()]
    .map((phrase, index) => ({ phrase, count: counts[index] ?? 0 }))
    .filter(({ count }) => count > 1)
    .sort((a, b) => b.count - a.count);
}

function bestCandidates(text: string, { length, first, isStopWord }: PhraseOptions): Candidate[] {
  const runs = new WordRuns(text);
  const inCapitals = new Set<number | undefined>();
  if (isStopWord) forEachInCapitals(text, (_, start) => inCapitals.add(start));
  const isStop = (word: number) =>
    isStopWord?.(runs.vocabulary.keyOf(runs.ids[word] ?? 0)) && !inCapitals.has(runs.starts[word]);
  let best: Candidate[] = [];
  let leastCount = 2;
  while (runs.length < Math.min(length ?? MAX_WORDS, MAX_WORDS)) {
    const counts = runs.lengthen();
    const words = runs.length;
    if (length !== null && words < length) continue;
    counts.forEach((count, word) => {
      if (count < leastCount) return;
      const start = runs.starts[word] ?? 0;
      const end = runs.ends[word + words - 1] ?? 0;
      if (end - start > MAX_PHRASE_LENGTH || isStop(word) || isStop(word + words - 1)) return;
      if (best.push({ start, end, words, count }) <= first * 2) return;
      best = keepBest(best, first);
      leastCount = best.at(-1)?.count ?? leastCount;
    });
  }
  return keepBest(best, first);
}

function keepBest(candidates: Candidate[], first: number): Candidate[] {
  return candidates.sort((a, b) => b.count - a.count || b.words - a.words || a.start - b.start).slice(0, first);
}
