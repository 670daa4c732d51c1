import { WordwireError } from '../../base/errors.js';
import { fold } from '../../text/words/fold.js';
import { forEachWord } from '../../text/words/splitting/split-words.js';
import { termKey } from '../../text/words/terms.js';

const MAX_QUERY_LENGTH = 1000;
const MAX_TERMS = 32;
const MAX_PHRASE_WORDS = 32;

// A comma ends a term, except inside a number, and so does punctuation that takes no space after it.
const TOKEN = /(-|\+|NOT\s+)?(?:["“”„«»]([^"“”„«»]*)(["“”„«»]?)|((?:[^\s"“”„«»,;，。、；：！？]|(?<=\d),(?=\d))+))/g;
const SENTENCE_PUNCTUATION = /^[,;:!?¿¡()[\]'‘’，。、！？「」]+|[.,;:!?()[\]'‘’，。、！？「」]+$/g;

export interface Term {
  kind: 'word' | 'prefix' | 'phrase';
  /** As typed, for the answer. */
  text: string;
  key: string;
  /** A quoted word is never corrected. */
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
  const start = star === text.length - 1 ? termOf(text.slice(0, -1), at) : undefined;
  if (!start) throw unreadable('* must follow the first letters of a word, as in count*', at + token.indexOf('*'));
  return { ...start, kind: 'prefix', text };
}

/** Chinese or Thai is typed without spaces, so such a run means each of its words, like any other query. */
function separated(term: Term): Term[] {
  if (term.words.length === 1) return [term];
  const typed = wordsIn(term.text);
  if (term.kind === 'phrase' && typed.join('') !== term.text) return [term];
  return typed.map((text, index) => {
    const isPrefix = term.kind === 'prefix' && index === typed.length - 1;
    return {
      kind: isPrefix ? 'prefix' : 'word',
      text: isPrefix ? `${text}*` : text,
      key: fold(text),
      words: [fold(text)],
    };
  });
}

interface Token {
  /** Undefined for `OR`. */
  term: Term | undefined;
  at: number;
  isExcluded: boolean;
  isQuoted: boolean;
}

function tokensOf(text: string): Token[] {
  const matches: RegExpExecArray[] = [];
  // matchAll would copy the expression first.
  for (let match = TOKEN.exec(text); match; match = TOKEN.exec(text)) matches.push(match);
  // In pasted prose brackets are only punctuation. Beside an operator they are meant to group.
  const bracket = matches.find(({ 4: bare }) => bare?.startsWith('('));
  if (bracket && (bracket[1] || matches.some(([token]) => token === 'OR'))) {
    throw unreadable(
      'brackets do not group; OR joins the two terms beside it, and - excludes one',
      bracket.index + bracket[0].indexOf('('),
    );
  }
  const tokens = matches.map(({ 0: token, 1: sign = '', 2: quoted, 3: closing, 4: bare = '', index }): Token[] => {
    const at = index + sign.length;
    const isQuoted = quoted !== undefined;
    if (token === 'AND') return [];
    if (token === 'OR') return [{ term: undefined, at, isExcluded: false, isQuoted }];
    if (closing === '') throw unreadable('this quotation mark is never closed', at);
    const term = isQuoted ? termOf(quoted.trim(), at) : bareTermOf(bare, at);
    if (!term && isQuoted) throw unreadable('this phrase holds no word', at);
    if (!term) return [];
    term.isExact = isQuoted;
    return [{ term, at, isExcluded: sign !== '' && sign !== '+', isQuoted }];
  });
  return tokens.flat();
}

/** A term that has to stay in one piece, as it is excluded or stands beside `OR`. */
function whole({ term, at }: Token & { term: Term }): Term {
  if (term.kind === 'prefix' && term.words.length > 1)
    throw unreadable('after - or beside OR, * must follow a single word', at);
  return term;
}

/** `a b OR c -d "e f" g*` is a, and b or c, and the phrase, and a word that starts with g, but not d. */
export function parseQuery(text: string): Query {
  if (text.length > MAX_QUERY_LENGTH)
    throw unreadable(`a query may have at most ${MAX_QUERY_LENGTH} characters`, MAX_QUERY_LENGTH);
  const tokens = tokensOf(text);
  const clauses: Term[][] = [];
  const excluded: Term[] = [];
  const isOr = (token: Token | undefined): boolean => token !== undefined && !token.term;
  const isWanted = (token: Token | undefined): boolean => token?.term !== undefined && !token.isExcluded;
  for (const [index, token] of tokens.entries()) {
    const { term, at, isExcluded, isQuoted } = token;
    const [before, after] = [tokens[index - 1], tokens[index + 1]];
    if (!term) {
      if (!isWanted(before) || !isWanted(after))
        throw unreadable('OR needs a word or phrase to look for on each side', at);
    } else if (isExcluded) excluded.push(whole({ ...token, term }));
    else if (isOr(before)) clauses.at(-1)?.push(whole({ ...token, term }));
    else if (isOr(after) || isQuoted) clauses.push([whole({ ...token, term })]);
    else for (const part of separated(term)) clauses.push([part]);
  }
  if (clauses.length === 0)
    throw unreadable(excluded.length > 0 ? 'it only excludes; add a word to look for' : 'it holds no word', 0);
  if (clauses.reduce((terms, clause) => terms + clause.length, excluded.length) > MAX_TERMS) {
    throw unreadable(`a query may have at most ${MAX_TERMS} terms`, text.length - 1);
  }
  return { clauses, excluded };
}
