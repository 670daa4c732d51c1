import { documentKindOf } from '../text/formats/document-kind.js';
import { wildcardSteps } from '../text/words/matching/wildcard-terms.js';
import type { Terms } from '../text/words/terms.js';
import type { CountedText, Description } from './page-body.js';

/** Building the matcher takes about as long for a character of a phrase as this many of text take to search. */
const KEY_WEIGHT = 8;
const WILDCARD_STEPS_PER_BYTE = 4;

/** The work of searching a text for terms, as the size of a text that takes as long to go through. */
export function searchSizeOf({ table, textSize }: CountedText, { match, keys }: Terms): number {
  const wildcards = match === 'WILDCARD' ? wildcardSteps(table, keys) / WILDCARD_STEPS_PER_BYTE : 0;
  return keys.reduce((size, key) => size + KEY_WEIGHT * key.length, textSize + wildcards);
}

/** A packed document takes about as long to read as this many times its size in HTML. */
const DOCUMENT_WEIGHT = 16;

/** The same for reading what a site sent, or a file. */
export const downloadSizeOf = (bytes: Uint8Array, contentType: string | undefined): number =>
  bytes.length * (documentKindOf(bytes, contentType) ? DOCUMENT_WEIGHT : 1);

/** The same for reading a page's stored bytes again. */
export function readingSizeOf({ format, htmlSize }: Description): number {
  return ['HTML', 'XML', 'TEXT', undefined].includes(format) ? htmlSize : htmlSize * DOCUMENT_WEIGHT;
}
