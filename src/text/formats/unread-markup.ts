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
  ['qt', /<TS[\s>]/],
];

/** For a text that is plainly in a markup that is not read, and so is counted with the words. */
export function unreadMarkupWarningsOf(bytes: Uint8Array): Warning[] {
  const head = headOf(bytes);
  const isXml = xmlRootOf(head) && !head.startsWith('<MIFFile');
  const [markup] = (isXml ? XML_ROOTS : MARKUPS).find(([, sign]) => sign.test(head)) ?? [];
  return markup ? [{ code: 'UNREAD_MARKUP', markup }] : [];
}
