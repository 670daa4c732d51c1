import { fold } from './fold.js';
import type { WordTable } from './word-table.js';

const TIDY_ASCII = /^[!-~]+$/;
const WHITE_SPACE = /\s+/g;
const PLAIN_ASCII_WORD = /^[a-z0-9]+$/;
/** Scripts that put spaces between words, so that no word boundary falls inside a run of their letters. */
const SPACED_SCRIPTS =
  /^[\d\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Armenian}\p{sc=Georgian}\p{sc=Hebrew}\p{sc=Arabic}\p{sc=Devanagari}\p{sc=Bengali}\p{sc=Tamil}\p{sc=Telugu}']+$/u;
const ONE_WORD = /^[\p{L}\p{Nd}][\p{L}\p{M}\p{Nd}]*$|^\p{L}+'\p{L}+$/u;
const HANGUL_WORD = /^[\uac00-\ud7a3]+$/;

/** The form in which a requested term is looked up. Empty when the term holds nothing visible. */
export function termKey(term: string): string {
  if (TIDY_ASCII.test(term)) return term.toLowerCase();
  // Folding both drops some white space (U+FEFF) and makes some (from spacing accents).
  return fold(term.replace(WHITE_SPACE, ' ')).replace(WHITE_SPACE, ' ').trim();
}

/** A term's count, or undefined when only a search of the text can tell. */
export function countFromTable(table: WordTable, key: string): number | undefined {
  const count = table.count(key);
  return count > 0 || isPlainWord(key) ? count : undefined;
}

function isPlainWord(key: string): boolean {
  return PLAIN_ASCII_WORD.test(key) || (SPACED_SCRIPTS.test(key) && ONE_WORD.test(key)) || HANGUL_WORD.test(key);
}
