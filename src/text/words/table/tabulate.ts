import { fold, withDotlessI } from '../fold.js';
import { forEachWord } from '../splitting/split-words.js';
import { mayHaveBrokenWords } from '../splitting/wrap.js';
import { packTable } from './pack-table.js';
import { spellingOf } from './spelling.js';
import { Vocabulary } from './vocabulary.js';
import { FLAGS, SPELLING_MARK, WordTable } from './word-table.js';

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
