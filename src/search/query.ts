import { WordwireError } from '../errors.js';
import { fold } from '../text/fold.js';
import { forEachWord } from '../text/split-words.js';
import { termKey } from '../text/terms.js';

const MAX_QUERY_LENGTH = 1000;
const MAX_TERMS = 32;
const MAX_PHRASE_WORDS = 32;

const TOKEN = /(-?)(?:["“”„«»]([^"“”„«»]*)(["“”„«»]?)|([^\s"“”„«»]+))/g;
const SENTENCE_PUNCTUATION = /^[,;:!?¿¡()[\]'‘’，。、！？「」]+|[.,;:!?()[\]'‘’，。、！？「」]+$/g;

export interface Term {
  kind: 'word' | 'prefix' | 'phrase';
  /** As typed, for the answer. */
  text: string;
  key: string;
  isExact?: boolean;
  /** The folded words in it. */
  words: string[];
}

export interface Query {
  /** A page must match one term of each. */
  clauses: Term[][];
  excluded: Term[];
}

export function wordsIn(text: string): string[] {
  const words: string[] = [];
  forEachWord(text, (start, end) => void words.push(text.slice(start, end)));
  return words;
}

function unreadable(problem: string, index: number): WordwireError {
  return new WordwireError('BAD_USER_INPUT', `Cannot read the query at character ${index + 1}: ${problem}.`, {
    position: index + 1,
  });
}

function termOf(text: string, at: number): Term | undefined {
  const words = wordsIn(text).map(fold);
  if (words.length > MAX_PHRASE_WORDS) throw unreadable(`a phrase may have at most ${MAX_PHRASE_WORDS} words`, at);
  const key = termKey(text);
  return words.length === 0
    ? undefined
    : { kind: words.length === 1 && words[0] === key ? 'word' : 'phrase', text, key, words };
}

function bareTermOf(token: string, at: number): Term | undefined {
  const text = token.replace(SENTENCE_PUNCTUATION, '');
  const star = text.indexOf('*');
  if (star < 0) return termOf(text, at);
  const key = termKey(text.slice(0, -1));
  if (star !== text.length - 1 || key === '')
    throw unreadable('* goes at the end of the start of a word, as in count*', at + token.indexOf('*'));
  return { kind: 'prefix', text, key, words: [key] };
}

/** Chinese or Thai is typed without spaces, so such a run means each of its words, like any other query. */
function separated(term: Term): Term[] {
  const typed = term.kind === 'phrase' ? wordsIn(term.text) : [];
  if (typed.join('') !== term.text) return [term];
  return typed.map((text) => ({ kind: 'word', text, key: fold(text), words: [fold(text)] }));
}

/** `a b OR c -d "e f" g*` is a, and b or c, and the phrase, and a word that starts with g, but not d. */
export function parseQuery(text: string): Query {
  if (text.length > MAX_QUERY_LENGTH)
    throw unreadable(`a query may have at most ${MAX_QUERY_LENGTH} characters`, MAX_QUERY_LENGTH);
  const groups: { terms: Term[]; isQuoted: boolean }[] = [];
  const excluded: Term[] = [];
  let orAt: number | undefined;
  let canJoin = false;
  for (const { 0: token, 1: minus, 2: quoted, 3: closing, 4: bare = '', index } of text.matchAll(TOKEN)) {
    if (token === 'OR') {
      if (!canJoin) throw unreadable('OR needs a word or phrase before it', index);
      [orAt, canJoin] = [index, false];
      continue;
    }
    const at = index + (minus ? 1 : 0);
    if (closing === '') throw unreadable('this quotation mark is never closed', at);
    const term = quoted === undefined ? bareTermOf(bare, at) : termOf(quoted.trim(), at);
    if (!term && quoted !== undefined) throw unreadable('this phrase holds no word', at);
    if (!term) continue;
    if (minus && orAt !== undefined) throw unreadable('an excluded word cannot follow OR', index);
    if (minus) excluded.push(term);
    else if (orAt === undefined) groups.push({ terms: [term], isQuoted: quoted !== undefined });
    else groups.at(-1)?.terms.push(term);
    // Quoted, a word is taken at its word and never corrected.
    if (quoted !== undefined && term.kind === 'word') term.isExact = true;
    [orAt, canJoin] = [undefined, !minus];
  }
  if (orAt !== undefined) throw unreadable('OR needs a word or phrase after it', orAt);
  if (groups.length === 0)
    throw unreadable(excluded.length > 0 ? 'it only excludes; add a word to look for' : 'it holds no word', 0);
  const clauses = groups.flatMap(({ terms, isQuoted }) =>
    terms.length > 1 || isQuoted ? [terms] : terms.flatMap(separated).map((term) => [term]),
  );
  if (clauses.flat().length + excluded.length > MAX_TERMS)
    throw unreadable(`a query may have at most ${MAX_TERMS} terms`, text.length - 1);
  return { clauses, excluded };
}
