import type { UnreadMarkup, Warning } from '../warning.js';
import { headOf, xmlRootOf } from './text-kind.js';

const MAIL_HEADER = '(?:[\\w-]+:.*\\r?\\n(?:[ \\t].*\\r?\\n)*)';

const MARKUPS: [UnreadMarkup, start: RegExp][] = [
  ['mhtml', new RegExp(`^${MAIL_HEADER}{0,20}Content-Type:\\s*multipart/related`, 'i')],
  [
    'mail',
    new RegExp(
      `^(?:From .*\\r?\\n)?(?=${MAIL_HEADER}{3})${MAIL_HEADER}{0,60}(?:MIME-Version|Received|Message-ID|Return-Path):`,
      'i',
    ),
  ],
  ['tex', /^[ \t]*\\(?:documentclass\b|begin\{document\}|input texinfo|(?:chapter|(?:sub)?section)\*?\{)/m],
  ['roff', /^\.(?:TH|Dd) \S/m],
  ['vcard', /^BEGIN:V(?:CALENDAR|CARD)/],
  ['substation', /^\[Script Info\]/],
  ['mif', /^<MIFFile/],
];

const XML_ROOTS: [UnreadMarkup, root: RegExp][] = [
  ['flatOffice', /<(?:office:document|w:wordDocument|pkg:package|Workbook)\s/],
  ['bilingual', /<(?:\w+:)?(?:source|src|original)[\s>][\s\S]*?<(?:\w+:)?(?:target|tgt|trg|translation)[\s/>]/i],
  ['keys', /<plist[\s>]|<(?:entry|string|message|text|phrase|resource|item)\s+(?:key|name)=[^>]*\s(?:value|text)=/],
];

const COMMENT_OR_BRACKET = /^\s*(?:$|[#;!]|\/[/*]|\*|<!--|<\?php|[[\](){}]|return\b|export\b|module\b)/;
/** As INI, TOML, PHP, JavaScript and Mozilla's DTD files write them. Before a colon, a plain word may be a speaker. */
const KEY_AND_VALUE =
  /^\s*(?:(?:["']?[\w.-]+["']?|"[^"]+"|\$\w+\[[^\]]+\])\s*=>?\s*\S|(?:[a-z\d]+[._A-Z][\w.]*|["'][\w. -]+["'])\s*:|\w+\s*:\s*["'`{]|<!ENTITY\s)/;
const MIN_PAIRS = 2;
const MIN_SHARE_OF_PAIRS = 0.7;

function isKeysAndValues(head: string): boolean {
  const lines = head.split(/\r?\n/, 200).filter((line) => !COMMENT_OR_BRACKET.test(line));
  const pairs = lines.filter((line) => KEY_AND_VALUE.test(line.slice(0, 300))).length;
  return pairs >= MIN_PAIRS && pairs >= MIN_SHARE_OF_PAIRS * lines.length;
}

/** For a text that is plainly in a markup that is not read, and so is counted with the words. */
export function unreadMarkupWarningsOf(bytes: Uint8Array): Warning[] {
  const head = headOf(bytes);
  const isXml = xmlRootOf(head) && !head.startsWith('<MIFFile');
  const [markup] = (isXml ? XML_ROOTS : MARKUPS).find(([, sign]) => sign.test(head)) ?? [];
  if (markup) return [{ code: 'UNREAD_MARKUP', markup }];
  return !isXml && isKeysAndValues(head) ? [{ code: 'UNREAD_MARKUP', markup: 'keys' }] : [];
}
