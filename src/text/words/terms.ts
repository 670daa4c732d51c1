import { fold, foldKeepingCase, foldKeepingI } from './fold.js';
import type { WordTable } from './table/word-table.js';

const TIDY_ASCII = /^[!-~]+$/;
const WHITE_SPACE = /\s+/g;
const PLAIN_ASCII_WORD = /^[a-z0-9]+$/;
/** Scripts that put spaces between words, so that no word boundary falls inside a run of their letters. */
const SPACED_SCRIPTS =
  /^[\d\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Armenian}\p{sc=Georgian}\p{sc=Hebrew}\p{sc=Arabic}\p{sc=Devanagari}\p{sc=Bengali}\p{sc=Tamil}\p{sc=Telugu}']+$/u;
const ONE_WORD = /^[\p{L}\p{Nd}][\p{L}\p{M}\p{Nd}]*$|^\p{L}+'\p{L}+$/u;
const HANGUL_WORD = /^[\uac00-\ud7a3]+$/;

export const MATCHES = ['WORD', 'CASE', 'FORMS', 'WILDCARD'] as const;
export type Match = (typeof MATCHES)[number];

/** What a caller wants counted. */
export interface Terms {
  match: Match;
  /** As `requestKey` makes them. */
  keys: readonly string[];
}

/** The form in which a term is looked up. Empty when the term holds nothing visible. */
export function termKey(term: string): string {
  return TIDY_ASCII.test(term) ? term.toLowerCase() : tidied(term, fold);
}

/** A term folded as far as it can be before its page is known. Terms with equal keys have equal counts on any page. */
export function requestKey(term: string, match: Match): string {
  if (match === 'CASE') return tidied(term, foldKeepingCase);
  return term.includes('I') ? tidied(term, foldKeepingI) : termKey(term);
}

/** A phrase is found with or without trade mark signs between its words, so it is looked for without. */
function withoutInnerMarks(term: string): string {
  const [first, last] = [term.search(/[\p{L}\p{N}]/u), term.search(/[\p{L}\p{N}][^\p{L}\p{N}]*$/u)];
  return term.replace(/[®™℠]+([\p{L}\p{N}])?/gu, (found, letter: string | undefined, at: number) =>
    at < first || at > last ? found : letter ? ` ${letter}` : '',
  );
}

function tidied(term: string, foldText: (text: string) => string): string {
  // Folding both drops some white space (U+FEFF) and makes some (from spacing accents).
  return foldText(withoutInnerMarks(term).replace(WHITE_SPACE, ' ')).replace(WHITE_SPACE, ' ').trim();
}

/** A term's count, or undefined when only a search of the text can tell. */
export function countFromTable(table: WordTable, key: string): number | undefined {
  const count = table.count(key);
  return count > 0 || isPlainWord(key) ? count : undefined;
}

function isPlainWord(key: string): boolean {
  return PLAIN_ASCII_WORD.test(key) || (SPACED_SCRIPTS.test(key) && ONE_WORD.test(key)) || HANGUL_WORD.test(key);
}
