import { labelToName } from '@exodus/bytes/encoding.js';
import { endOfRawText } from './raw-text.js';
import { Source } from './source.js';
import type { StartTag } from './start-tag.js';
import { TokenReader } from './token-reader.js';

const CHARSET_PARAMETER = /charset\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s;"']+))/i;
const XML_DECLARATION = /^\s{0,64}<\?xml[^>]{0,200}?encoding\s*=\s*["']([^"']{1,40})["']/;
const RAW_TEXT = /^(?:script|style|title|textarea|xmp|iframe|noembed|noframes|plaintext)$/;
/** Most pages declare it early, and then the rest need not even be copied. */
const FIRST_LOOK = 4096;

/** The encoding that a page declares for itself, in a meta element at any depth or in an XML declaration. */
export function declaredEncodingOf(bytes: Uint8Array, syntax: 'html' | 'xml'): string | undefined {
  // Declarations are ASCII, and UTF-8 is the form in which a source leaves bytes as they are.
  const head = new Source(bytes.subarray(0, FIRST_LOOK), 'UTF-8');
  const inXml = encodingFor(XML_DECLARATION.exec(head.markup)?.[1]);
  if (syntax === 'xml' && inXml) return inXml;
  return inMeta(head) ?? (bytes.length > FIRST_LOOK ? inMeta(new Source(bytes, 'UTF-8')) : undefined) ?? inXml;
}

function inMeta(source: Source): string | undefined {
  const { markup } = source;
  if (!/charset/i.test(markup)) return undefined;
  let encoding: string | undefined;
  const ignore = () => undefined;
  new TokenReader(source, {
    startTag(token, end) {
      if (token.name === 'meta') encoding = encodingFor(labelOf(token));
      if (encoding) return markup.length + 1;
      return RAW_TEXT.test(token.name) && !token.selfClosing ? endOfRawText(markup, end, token.name) : end;
    },
    endTag: ignore,
    text: ignore,
    doctype: ignore,
    allowsCdata: () => false,
  }).read();
  return encoding;
}

function labelOf(meta: StartTag): string | undefined {
  const charset = meta.get('charset');
  if (charset !== undefined || meta.get('http-equiv')?.toLowerCase() !== 'content-type') return charset;
  const [, doubleQuoted, singleQuoted, bare] = CHARSET_PARAMETER.exec(meta.get('content') ?? '') ?? [];
  return doubleQuoted ?? singleQuoted ?? bare;
}

function encodingFor(label: string | undefined): string | undefined {
  const name = labelToName(label ?? '') ?? undefined;
  // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
  if (name?.startsWith('UTF-16')) return 'UTF-8';
  return name === 'x-user-defined' ? 'windows-1252' : name;
}
