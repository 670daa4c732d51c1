import { headOf, xmlRootOf } from './text-kind.js';
import type { Warning } from './warning.js';

const MAIL_HEADER = '(?:[\\w-]+:.*\\r?\\n(?:[ \\t].*\\r?\\n)*)';
const AS_PDF = 'Count the PDF that is made from it';

const MARKUPS: [name: string, wayOut: string, start: RegExp][] = [
  [
    'a web archive (MHTML)',
    'Save the page as HTML',
    new RegExp(`^${MAIL_HEADER}{0,20}Content-Type:\\s*multipart/related`, 'i'),
  ],
  [
    'mail',
    'Save the message as text or PDF',
    new RegExp(
      `^(?:From .*\\r?\\n)?(?=${MAIL_HEADER}{3})${MAIL_HEADER}{0,60}(?:MIME-Version|Received|Message-ID|Return-Path):`,
      'i',
    ),
  ],
  ['TeX', AS_PDF, /^[ \t]*\\(?:documentclass\b|begin\{document\}|input texinfo|(?:chapter|(?:sub)?section)\*?\{)/m],
  ['a manual page (roff)', AS_PDF, /^\.(?:TH|Dd) \S/m],
  ['a calendar or a card', 'Save it as text', /^BEGIN:V(?:CALENDAR|CARD)/],
  ['SubStation subtitles', 'Save them as SRT', /^\[Script Info\]/],
  ['FrameMaker interchange (MIF)', AS_PDF, /^<MIFFile/],
];

const XML_ROOTS: [name: string, wayOut: string, root: RegExp][] = [
  [
    'an office document as one XML file',
    'Save it as .docx, .xlsx or .odt',
    /<(?:office:document|w:wordDocument|pkg:package|Workbook)\s/,
  ],
  ['a Qt translation file', 'Convert it to XLIFF with lconvert', /<TS[\s>]/],
];

/** For a text that is plainly in a markup that is not read, and so is counted with the words. */
export function unreadMarkupWarningsOf(bytes: Uint8Array): Warning[] {
  const head = headOf(bytes);
  const isXml = xmlRootOf(head) && !head.startsWith('<MIFFile');
  const [name, wayOut] = (isXml ? XML_ROOTS : MARKUPS).find(([, , sign]) => sign.test(head)) ?? [];
  return name
    ? [{ code: 'UNREAD_MARKUP', message: `This is ${name}, whose markup was counted as words. ${wayOut}` }]
    : [];
}
