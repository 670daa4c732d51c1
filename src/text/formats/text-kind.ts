import { getBOMEncoding, legacyHookDecode } from '@exodus/bytes/encoding.js';
import { unmarkedUtf16 } from './guess-encoding.js';

/** A catalogue may start with a long licence. */
const HEAD_BYTES = 8192;
const XML_ROOT = /^\s*(?:<\?[^>]*>\s*|<!--(?:(?!-->)[\s\S])*-->\s*|<!DOCTYPE[^>]*>\s*){0,8}<(?:[\w-]+:)?([\w-]+)/;

interface TextFormat {
  /** What it is stored and read as. */
  type: string;
  /** Other types that servers give it. */
  declared?: RegExp;
  name?: RegExp;
  start?: RegExp;
  roots?: string[];
  /** What the first characters must have besides, where other XML has that root too. */
  sign?: RegExp;
  /** It may start like another format, so its name or type is believed. */
  isBelieved?: boolean;
}

/** The formats that are text, but not to be counted as it stands. */
const TEXT_FORMATS = {
  xliff: { type: 'application/xliff+xml', name: /\.(?:xlf|(?:sdl|mq|mx)?xliff)$/i, roots: ['xliff'] },
  tmx: { type: 'application/x-tmx+xml', name: /\.tmx$/i, roots: ['tmx'] },
  qt: { type: 'application/x-qt-linguist+xml', roots: ['TS'] },
  android: {
    type: 'application/x-android-strings+xml',
    roots: ['resources'],
    sign: /<(?:string|string-array|plurals)\s/,
  },
  resx: {
    type: 'application/x-resx+xml',
    name: /\.res[xw]$/i,
    roots: ['root'],
    sign: /<resheader\s|<data\s+name=|ResX Schema/,
  },
  feed: { type: 'application/rss+xml', roots: ['rss', 'feed', 'RDF'] },
  po: {
    type: 'text/x-gettext-translation',
    declared: /gettext|\/x-pot?$/,
    name: /\.pot?$/i,
    start: /^(?:[ \t]*(?:#.*)?\r?\n)*msg(?:id|ctxt)\s+"/,
  },
  vtt: { type: 'text/vtt', name: /\.vtt$/i, start: /^WEBVTT(?:\s|$)/ },
  srt: {
    type: 'text/x-subrip',
    declared: /subrip|\/srt$/,
    name: /\.srt$/i,
    start: /^\s*\d+[ \t]*\r?\n\d+:\d\d:\d\d[,.]\d+ *-->/,
  },
  markdown: { type: 'text/markdown', declared: /^text\/x-markdown$/, name: /\.(?:md|markdown)$/i, isBelieved: true },
  properties: { type: 'text/x-java-properties', name: /\.properties$/i },
  fluent: { type: 'text/x-fluent', name: /\.ftl$/i },
  strings: { type: 'text/x-apple-strings', name: /\.strings$/i },
  yaml: { type: 'text/yaml', declared: /\/(?:x-)?yaml$/, name: /\.ya?ml$/i },
  csv: { type: 'text/csv', declared: /^application\/csv$/, name: /\.csv$/i },
  tsv: { type: 'text/tab-separated-values', name: /\.tsv$/i },
  arb: { type: 'application/x-arb+json', name: /\.arb$/i, isBelieved: true },
  json: {
    type: 'application/json',
    declared: /[/+](?:x-)?(?:nd)?jsonl?$/,
    name: /\.(?:json|jsonl|ndjson|xcstrings)$/i,
    start: /^\s*(?:\[\s*)?\{\s*"(?:[^"\\\n]|\\.)*"\s*:/,
  },
} satisfies Record<string, TextFormat>;

export type TextKind = keyof typeof TEXT_FORMATS;

const KINDS = Object.keys(TEXT_FORMATS) as TextKind[];
const kindWhere = (test: (format: TextFormat) => unknown): TextKind | undefined =>
  KINDS.find((kind) => test(TEXT_FORMATS[kind]));

/** The first characters, as far as they are ASCII. */
export function headOf(bytes: Uint8Array): string {
  const head = bytes.subarray(0, HEAD_BYTES);
  return legacyHookDecode(head, getBOMEncoding(head) ?? unmarkedUtf16(head) ?? 'windows-1252');
}

export const xmlRootOf = (head: string): string | undefined => XML_ROOT.exec(head)?.[1];

export const typeOfKind = (kind: TextKind): string => TEXT_FORMATS[kind].type;

export const textKindOfName = (path: string): TextKind | undefined => kindWhere(({ name }) => name?.test(path));

/** By its first bytes, or else its type. HTML is always believed. */
export function textKindOf(bytes: Uint8Array, essence = ''): TextKind | undefined {
  if (essence === 'text/html' || essence === 'application/xhtml+xml') return undefined;
  const declared = kindWhere(({ type, declared }) => essence === type || declared?.test(essence));
  if (declared && (TEXT_FORMATS[declared] as TextFormat).isBelieved) return declared;
  const head = headOf(bytes);
  const root = xmlRootOf(head);
  // Other XML has these types and names too.
  if (root) return kindWhere(({ roots, sign }) => roots?.includes(root) && (sign?.test(head) ?? true));
  return kindWhere(({ start }) => start?.test(head)) ?? (declared === 'feed' ? undefined : declared);
}
