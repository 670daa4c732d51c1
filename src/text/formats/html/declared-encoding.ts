import { isomorphicDecode, labelToName } from '@exodus/bytes/encoding.js';
import { MarkupSource } from './tokens/markup-source.js';
import type { StartTag } from './tokens/start-tag.js';
import { TokenReader } from './tokens/token-reader.js';

const CHARSET_PARAMETER = /charset\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s;"']+))/i;
const XML_DECLARATION = /^\s{0,64}<\?xml[^>]{0,200}?encoding\s*=\s*["']([^"']{1,40})["']/;
const RAW_TEXT = /^(?:script|style|title|textarea|xmp|iframe|noembed|noframes|plaintext)$/;
const XML_DECLARATION_LENGTH = 320;
/** Small, because most pages declare their encoding early. */
const WINDOW_LENGTH = 4096;

/** The encoding that a page declares for itself, in a meta element at any depth or in an XML declaration. */
export function declaredEncodingOf(bytes: Uint8Array, syntax: 'html' | 'xml'): string | undefined {
  const inXml = encodingFor(XML_DECLARATION.exec(isomorphicDecode(bytes.subarray(0, XML_DECLARATION_LENGTH)))?.[1]);
  return syntax === 'xml' ? (inXml ?? inMeta(bytes)) : (inMeta(bytes) ?? inXml);
}

function inMeta(bytes: Uint8Array): string | undefined {
  let encoding: string | undefined;
  const ignore = () => undefined;
  // Declarations are ASCII, and UTF-8 is the form in which a source leaves bytes as they are.
  const reader: TokenReader = new TokenReader(new MarkupSource(bytes, 'UTF-8'), {
    startTag(token) {
      if (token.name === 'meta') encoding = encodingFor(labelOf(token));
      if (encoding) reader.stop();
      return RAW_TEXT.test(token.name) && !token.selfClosing ? token.name : undefined;
    },
    rawText: ignore,
    endTag: ignore,
    text: ignore,
    doctype: ignore,
    allowsCdata: () => false,
  });
  reader.read(WINDOW_LENGTH);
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
