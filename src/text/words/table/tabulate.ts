import { fold, withDotlessI } from '../fold.js';
import { forEachWord } from '../splitting/split-words.js';
import { mayHaveBrokenWords } from '../splitting/wrap.js';
import { packTable } from './pack-table.js';
import { Vocabulary } from './vocabulary.js';
import { FLAGS, SPELLING_MARK, WordTable } from './word-table.js';

/** Soft hyphens, direction marks and the like. The joiners stay: Persian and the Indic scripts spell with them. */
const LAYOUT_HINTS = /[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060-\u2069]/g;

/** How a word or phrase is shown in lists: in lower case, and still folding to `key`. */
export function spellingOf(written: string, key: string): string {
  const lower = written.toLowerCase();
  if (lower === key) return lower;
  const tidy = lower.replace(LAYOUT_HINTS, '').replaceAll('i\u0307', 'i');
  return fold(tidy) === key ? tidy : written;
}

const LAST_ASCII = 0x7f;

export function tabulate(original: string, hasDotlessI = false): WordTable {
  const text = hasDotlessI ? withDotlessI(original) : original;
  const vocabulary = new Vocabulary();
  const counts: number[] = [];
  const spellings = new Map<number, string>();
  forEachWord(text, (start, end) => {
    const id = vocabulary.idOf(text, start, end);
    if (id < counts.length) {
      counts[id] = (counts[id] ?? 0) + 1;
      return;
    }
    counts.push(1);
    if (isAscii(text, start, end)) return;
    const written = text.slice(start, end);
    const key = fold(written);
    const spelling = spellingOf(written, key);
    if (spelling !== key) spellings.set(id, SPELLING_MARK + spelling);
  });
  const flags = (hasDotlessI ? FLAGS.DOTLESS_I : 0) + (mayHaveBrokenWords(text) ? FLAGS.BROKEN_WORDS : 0);
  return new WordTable(packTable(vocabulary, counts, spellings, flags));
}

function isAscii(text: string, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (text.charCodeAt(at) > LAST_ASCII) return false;
  return true;
}
