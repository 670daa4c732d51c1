import { MIMEType } from 'node:util';
import { WordwireError } from '../../base/errors.js';

const TYPES = new Map([
  ['html', 'text/html'],
  ['htm', 'text/html'],
  ['xhtml', 'application/xhtml+xml'],
  ['txt', 'text/plain'],
  ['md', 'text/markdown'],
  ['markdown', 'text/markdown'],
  ['csv', 'text/csv'],
  ['json', 'application/json'],
  ['xml', 'application/xml'],
  ['pdf', 'application/pdf'],
  ['docx', 'application/vnd.openxmlformats-officedocument.wordprocessingml.document'],
  ['pptx', 'application/vnd.openxmlformats-officedocument.presentationml.presentation'],
  ['xlsx', 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet'],
  ['odt', 'application/vnd.oasis.opendocument.text'],
  ['epub', 'application/epub+zip'],
]);

/** The type that a server would give a file. Without one, the content decides. */
export const typeOfName = (name: string): string | undefined =>
  TYPES.get(/\.(\w+)$/.exec(name)?.[1]?.toLowerCase() ?? '');

export type Syntax = 'html' | 'xml' | 'plain';

export interface DeclaredType {
  /** Undefined when the header says nothing useful and the bytes have to be sniffed. */
  essence: string | undefined;
  charset: string | undefined;
}

const HEADER_VALUES = /(?:[^",]|"(?:[^"\\]|\\.)*"?)+/g;
const UNKNOWN_TYPES: ReadonlySet<string> = new Set(['unknown/unknown', 'application/unknown']);
const MAX_NAMED_LENGTH = 100;
const WAYS_OUT: [types: RegExp, advice: string][] = [
  [/rfc822|ms-outlook|mbox/, '. Save the message as text or PDF.'],
  [/multipart\/related|mimearchive/, '. Save the page as HTML.'],
  [/tex$|postscript|dvi$/, '. Count the PDF that is made from it.'],
  [/zip$|rar|zstd|7z|tar$/, '. Unpack it, and count the files in it.'],
];

/** "Extract a MIME type" of the Fetch Standard: the last valid value wins, and keeps an earlier charset of the same type. */
function extractType(contentType: string | undefined): DeclaredType {
  let essence: string | undefined;
  let charset: string | undefined;
  let firstCharset: string | undefined;
  for (const value of contentType?.match(HEADER_VALUES) ?? []) {
    const type = parse(value);
    if (!type || type.essence === '*/*') continue;
    const ownCharset = type.params.get('charset') ?? undefined;
    if (type.essence !== essence) firstCharset = ownCharset;
    essence = type.essence;
    charset = ownCharset ?? firstCharset;
  }
  return { essence: essence && UNKNOWN_TYPES.has(essence) ? undefined : essence, charset };
}

/** A page's type is asked for many times over, and is mostly that of the page before. */
let latest = { contentType: undefined as string | undefined, type: extractType(undefined) };

export function declaredTypeOf(contentType: string | undefined): Readonly<DeclaredType> {
  if (contentType !== latest.contentType) latest = { contentType, type: extractType(contentType) };
  return latest.type;
}

function parse(value: string): MIMEType | undefined {
  try {
    return new MIMEType(value.trim());
  } catch {
    return undefined;
  }
}

/** How a type is read. Throws UNSUPPORTED_CONTENT for one that is not text. */
export function syntaxOf(essence: string): Syntax {
  if (essence === 'text/html') return 'html';
  if (/^(?:text\/xml|application\/(?:.+\+)?xml)$/.test(essence)) return 'xml';
  if (/^(?:text\/.+|application\/(?:.+\+)?json)$/.test(essence)) return 'plain';
  const type = essence.slice(0, MAX_NAMED_LENGTH);
  throw new WordwireError(
    'UNSUPPORTED_CONTENT',
    `Expected HTML, text or a document, got ${type}${WAYS_OUT.find(([types]) => types.test(type))?.[1] ?? ''}`,
    {
      contentType: type,
    },
  );
}
