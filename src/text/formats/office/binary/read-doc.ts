import type { ConvertedDocument } from '../../converted-document.js';
import { DocumentBuilder } from '../document-builder.js';
import { checkBound, damaged, passwordProtected, unreadable } from '../refusals.js';
import type { CompoundFile } from './compound-file.js';
import { propertiesIn } from './doc-properties.js';
import { DocText } from './doc-text.js';

/** Places in the file information block ([MS-DOC] 2.5). */
const FIB = { version: 2, flags: 10, storyLengths: 76, lists: 154 };
const FLAGS = { encrypted: 0x100, secondTable: 0x200 };
const LISTS = { sections: 6, margins: 11, characters: 12, paragraphs: 13, settings: 31, pieces: 33 };
const STORIES = ['body', 'footnotes', 'margins', 'macros', 'comments', 'endnotes', 'boxes', 'marginBoxes'] as const;
const LAST_OF_WORD_95 = 105;
const HAS_TITLE_PAGE = 0x300a;
const NO_PROPERTIES = 0xffffffff;
/** Six separators of notes come first, and then these for each section. */
const MARGINS = ['even header', 'odd header', 'even footer', 'odd footer', 'first header', 'first footer'];

export function readDoc(file: CompoundFile): ConvertedDocument {
  const document = file.stream('WordDocument');
  const flags = document.readUInt16LE(FIB.flags);
  if (flags & FLAGS.encrypted) throw passwordProtected();
  if (document.readUInt16LE(FIB.version) <= LAST_OF_WORD_95)
    throw unreadable('This is a file of Word 95 or before. Save it as .docx.');
  const table = file.stream(flags & FLAGS.secondTable ? '1Table' : '0Table');
  const list = (name: keyof typeof LISTS): Buffer => {
    const at = FIB.lists + 8 * LISTS[name];
    return table.subarray(document.readUInt32LE(at)).subarray(0, document.readUInt32LE(at + 4));
  };
  const text = new DocText(document, {
    pieces: list('pieces'),
    characters: list('characters'),
    paragraphs: list('paragraphs'),
  });
  const builder = new DocumentBuilder();
  const write = (start: number, end: number, tag: string | undefined, isRunning = false): void => {
    const close = builder.part(tag, isRunning);
    text.write(start, end, builder);
    close();
  };
  let end = 0;
  for (const [index, story] of STORIES.entries()) {
    const start = end;
    end += document.readUInt32LE(FIB.storyLengths + 4 * index);
    if (story === 'body' || story === 'boxes') write(start, end, undefined);
    else if (story === 'footnotes' || story === 'endnotes') write(start, end, 'section');
    else if (story === 'marginBoxes') write(start, end, 'header', true);
    else if (story === 'margins')
      for (const { from, to, tag } of marginsInUse(document, list)) write(start + from, start + to, tag, true);
  }
  return builder.result('DOC', { title: null, language: null });
}

/** Word keeps the headers of first and even pages when they are switched off. */
function* marginsInUse(document: Buffer, list: (name: keyof typeof LISTS) => Buffer) {
  const [starts, sections] = [list('margins'), list('sections')];
  const sectionCount = Math.floor((sections.length - 4) / 16);
  const hasTitlePage = (section: number): boolean => {
    const at = sections.readUInt32LE(4 * (sectionCount + 1) + 12 * section + 2);
    if (at === NO_PROPERTIES) return false;
    return propertiesIn(document.subarray(at + 2, at + 2 + document.readUInt16LE(at))).get(HAS_TITLE_PAGE) === 1;
  };
  const hasEvenPages = (list('settings')[0] ?? 0) % 2 === 1;
  const end = Math.min(MARGINS.length * (sectionCount + 1), starts.length / 4 - 1);
  checkBound('entries', end);
  for (let index = MARGINS.length; index < end; index++) {
    const [pages, tag] = MARGINS[index % MARGINS.length]?.split(' ') ?? [];
    const [from, to] = [starts.readUInt32LE(4 * index), starts.readUInt32LE(4 * index + 4)];
    if (to < from) throw damaged('its headers overlap');
    const isUsed =
      pages === 'first' ? hasTitlePage(Math.floor(index / MARGINS.length) - 1) : pages === 'odd' || hasEvenPages;
    if (isUsed) yield { from, to, tag };
  }
}
