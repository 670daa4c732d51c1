import { badInput } from '../base/errors.js';
import type { UploadTier } from '../pages/tiers/upload-tier.js';
import { RENDERS } from '../pages/view.js';
import { MATCHES } from '../text/words/terms.js';
import type { PageSource } from './types.js';

const isStrings = (value: unknown): boolean => Array.isArray(value) && value.every((item) => typeof item === 'string');

function isSource(value: unknown): boolean {
  if (typeof value === 'string' || value instanceof URL || value instanceof Uint8Array) return true;
  const { text, bytes, name = '' } = Object(value) as Record<string, unknown>;
  return typeof name === 'string' && (text === undefined ? bytes instanceof Uint8Array : typeof text === 'string');
}

/** What the schema checks for GraphQL's callers, and nothing checks for plain JavaScript's. */
export function checkArguments(uris: readonly unknown[], words: unknown, options: object): void {
  const {
    scope = 'PAGE',
    match = 'WORD',
    render = 'AUTO',
    select = '',
    exclude = '',
    within = [],
    without = [],
  } = options as Record<string, unknown>;
  const expected = [
    !uris.every(isSource) && 'uri to be a string or a URL, or else bytes, { bytes, name } or { text, name }',
    !isStrings(words) && 'words to be an array of strings',
    scope !== 'PAGE' && scope !== 'MAIN' && "scope to be 'PAGE' or 'MAIN'",
    !MATCHES.some((known) => known === match) && `match to be one of ${MATCHES.join(', ')}`,
    !RENDERS.some((known) => known === render) && `render to be one of ${RENDERS.join(', ')}`,
    (typeof select !== 'string' || typeof exclude !== 'string') && 'select and exclude to be strings',
    !(isStrings(within) && isStrings(without)) && 'within and without to be arrays of strings',
  ].find(Boolean);
  if (expected) throw badInput(`Expected ${expected}.`);
}

const VIEW_OPTIONS = ['scope', 'match', 'render', 'select', 'exclude', 'maxAge', 'headers'];

/** A misspelt option would give a wrong number without a word. */
export function refuseUnknown(options: object, own: readonly string[] = []): void {
  const known = [...VIEW_OPTIONS, ...own];
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown) throw badInput(`There is no option ${unknown}. Expected ${known.join(', ')}.`);
}

function addressOf(source: PageSource, uploads: UploadTier): string {
  if (typeof source === 'string' || source instanceof URL) return String(source);
  const given = source instanceof Uint8Array ? { bytes: source } : source;
  const isText = 'text' in given;
  const name = ('name' in given && given.name) || (isText ? 'text' : 'file');
  async function* open(): AsyncGenerator<Buffer> {
    yield 'text' in given ? Buffer.from(given.text) : Buffer.from(given.bytes);
  }
  return uploads.hold(name, { open, isText });
}

/** Texts and bytes have addresses for as long as `use` takes. */
export async function withAddresses<Result>(
  sources: readonly PageSource[],
  uploads: UploadTier,
  use: (uris: string[]) => Promise<Result>,
): Promise<Result> {
  const uris = sources.map((source) => addressOf(source, uploads));
  try {
    return await use(uris);
  } finally {
    for (const uri of uris) uploads.forget(uri);
  }
}
