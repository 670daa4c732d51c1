import { WordwireError } from '../../../base/errors.js';

const MIB = 1024 * 1024;

const OFFICE_BOUNDS = {
  unpackedBytes: { limit: 256 * MIB, what: 'an unpacked size of more than 256 MiB' },
  entries: { limit: 20_000, what: 'more than 20,000 entries in its archive' },
  reads: { limit: 100_000, what: 'more than 100,000 references to entries of its archive' },
  depth: { limit: 256, what: 'a nesting depth of more than 256 elements' },
  tagLength: { limit: 16 * MIB, what: 'a tag or comment of more than 16 MiB' },
  definitions: { limit: 500_000, what: 'more than 500,000 styles, links or other definitions in one part' },
  sharedStrings: { limit: 4_000_000, what: 'more than 4,000,000 shared strings' },
  text: { limit: 16 * MIB, what: 'more than 16 Mi characters of text' },
  markup: { limit: 64 * MIB, what: 'more than 64 Mi characters of markup' },
} as const;

export function checkBound(bound: keyof typeof OFFICE_BOUNDS, amount: number): void {
  const { limit, what } = OFFICE_BOUNDS[bound];
  if (amount > limit) throw new WordwireError('TOO_LARGE', `The document has ${what}.`, { bound, limit });
}

export function unreadable(message: string): WordwireError {
  return new WordwireError('UNSUPPORTED_CONTENT', message);
}

export function damaged(why: string): WordwireError {
  return unreadable(`The document is damaged: ${why}.`);
}

export function passwordProtected(): WordwireError {
  return unreadable('The document is protected by a password. Save a copy without one.');
}

/** A name that the document chose, made fit for a message. */
export function quotedName(name: string): string {
  return JSON.stringify(name.length > 80 ? `${name.slice(0, 80)}…` : name);
}
