import { forEachOccurrence, type Matching } from '../words/matching/occurrences.js';
import { unwrapped } from '../words/splitting/wrap.js';
import { spellingOf } from '../words/table/spelling.js';
import type { WordFrequency, WordTable } from '../words/table/word-table.js';
import { termKey } from '../words/terms.js';

const MAX_SPELLINGS = 1000;
/** Bounds the memory for all keys together. */
const MAX_SPELLINGS_IN_ALL = 500_000;

/** For each key, the different words or phrases that it finds, the commonest first. */
export function spellingsOf(
  text: string,
  table: WordTable,
  keys: readonly string[],
  matching: Matching,
): WordFrequency[][] {
  const comparable = table.comparable(text);
  const found = keys.map(() => new Map<string, WordFrequency>());
  let kept = 0;
  const note = (index: number, start: number, end: number): void => {
    const written = unwrapped(comparable.slice(start, end));
    const key = termKey(written);
    const known = found[index]?.get(key);
    if (known) known.count++;
    else if (kept++ < MAX_SPELLINGS_IN_ALL) found[index]?.set(key, { word: spellingOf(written, key), count: 1 });
  };
  forEachOccurrence(text, table, keys, note, matching);
  return found.map((spellings) => [...spellings.values()].sort((a, b) => b.count - a.count).slice(0, MAX_SPELLINGS));
}
