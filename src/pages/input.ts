import { badInput, type WordwireError } from '../base/errors.js';
import { isUploadAddress, isWellFormedUpload } from '../base/upload-address.js';
import { type GivenHeaders, originHeadersOf } from '../net/fetch/origin-headers.js';
import { pageUrlOf } from '../net/fetch/page-url.js';
import { hasWildcard, MAX_WILDCARD_LENGTH } from '../text/words/matching/wildcard-terms.js';
import { type Match, requestKey, type Terms } from '../text/words/terms.js';
import type { PageRequest } from './page.js';
import { type ViewArguments, viewOf } from './view.js';

export const MAX_WORDS = 1000;
const MAX_TERM_LENGTH = 1000;
/** `#/guide` and `#!guide` name a page of an app, where `#guide` names a place in this one. */
export const APP_ROUTE = /^[^#]*#[/!]\S/;
export const MAX_INT = 2 ** 31 - 1;

export function tooManyWords(count: number): WordwireError {
  return badInput(`A request may have at most ${MAX_WORDS} words; this one has ${count}.`);
}

export function checkedTerm(term: string, name: string, match: Match = 'WORD'): string {
  if (term.length > MAX_TERM_LENGTH && [...term].length > MAX_TERM_LENGTH) {
    throw badInput(`A term may have at most ${MAX_TERM_LENGTH} characters; ${name} has ${[...term].length}.`);
  }
  const key = requestKey(term, match);
  if (match === 'WILDCARD' && key.length > MAX_WILDCARD_LENGTH && hasWildcard(key)) {
    throw badInput(
      `A term with wildcards may have at most ${MAX_WILDCARD_LENGTH} characters; ${name} has ${key.length}.`,
    );
  }
  if (key === '') throw badInput(`Expected a word or phrase, but ${name} is empty.`);
  return key;
}

// Aliases share their variable's list, which can hold a megabyte.
const termsByList = new WeakMap<readonly string[], Partial<Record<Match, Terms>>>();
const MIN_REMEMBERED_WORDS = 50;

export function termsOf({ words, match = 'WORD' }: { words: readonly string[]; match?: Match | undefined }): Terms {
  if (words.length > MAX_WORDS) throw tooManyWords(words.length);
  const known = termsByList.get(words);
  const terms = known?.[match] ?? {
    match,
    keys: words.map((word, index) => checkedTerm(word, `words[${index}]`, match)),
  };
  if (words.length >= MIN_REMEMBERED_WORDS) termsByList.set(words, { ...known, [match]: terms });
  return terms;
}

export function inRange(name: string, value: number, min: number, max = MAX_INT): number {
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  const range = max === MAX_INT ? `${min} or more` : `from ${min} to ${max}`;
  throw badInput(`${name} must be a whole number, ${range}; got ${value}.`);
}

export interface PageArguments extends ViewArguments {
  uri: string;
  /** In seconds. */
  maxAge?: number | null | undefined;
  /** Only the command line and the library have these. */
  headers?: GivenHeaders | undefined;
}

function uploadRequestOf(args: PageArguments): PageRequest {
  const [uri, view] = [args.uri.trim(), viewOf(args)];
  if (!isWellFormedUpload(uri))
    throw badInput('The upload address is incomplete. Use the whole uri that the upload returned.');
  if (args.headers) throw badInput('Headers are for a web address, not a file.');
  return { uri, view, fetchedAfter: 0 };
}

/** `use` is what can't be done with one. */
export function refuseUpload(uri: string, use: string): void {
  if (isUploadAddress(uri.trim())) throw badInput(`An upload cannot be ${use}.`);
}

export function pageRequestOf(args: PageArguments, now = Date.now()): PageRequest {
  const { uri, maxAge } = args;
  const fetchedAfter = maxAge === null || maxAge === undefined ? 0 : now - inRange('maxAge', maxAge, 0) * 1000;
  if (isUploadAddress(uri.trim())) return uploadRequestOf(args);
  const { href } = pageUrlOf(uri);
  const route = APP_ROUTE.test(uri) ? new URL(uri.slice(uri.indexOf('#')).trim(), href).hash : undefined;
  return { uri: href, route, view: viewOf(args), fetchedAfter, headers: originHeadersOf(args.headers, href) };
}
