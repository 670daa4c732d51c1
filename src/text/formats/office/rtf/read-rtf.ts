import type { ConvertedDocument } from '../../converted-document.js';
import { decodeCodePage } from '../code-pages.js';
import { DocumentBuilder } from '../document-builder.js';
import { checkBound } from '../refusals.js';
import { RtfFonts, SYMBOLS } from './fonts.js';
import { type RtfHandler, readRtfTokens } from './tokens.js';

const MAX_TITLE_LENGTH = 2000;
/** Groups that hold no text to read. So does any that starts with `\*` and is not in `READ`. */
const UNSEEN = new Set(
  `fonttbl colortbl stylesheet info pict fldinst listtext pntext pntxta pntxtb annotation atnid atnauthor xe tc txe rxe sp
   shprslt nonshppict nesttableprops nonesttables objdata objclass ftnsep ftnsepc aftnsep aftnsepc upr`.split(/\s+/),
);
const READ = /^(?:shpinst|shptxt|shppict|footnote|do|dptxbxtext|ud|moMath|nesttableprops|fldrslt)$/;
const ASIDES = /^(?:footnote|shptxt|dptxbxtext)$/;
const MARGIN = /^(header|footer)[lrf]?$/;
const ENDS_PARAGRAPH = /^(?:par|sect|page|column|cell|nestcell|row|nestrow)$/;
const CHARACTERS = new Map(
  Object.entries({
    tab: ' ',
    emspace: ' ',
    enspace: ' ',
    qmspace: ' ',
    '~': '\u00a0',
    _: '-',
    emdash: '—',
    endash: '–',
    bullet: '•',
    lquote: '‘',
    rquote: '’',
    ldblquote: '“',
    rdblquote: '”',
    zwj: '\u200d',
    zwnj: '\u200c',
  }),
);

interface Group {
  /** `other` is what `upr` holds for old programs, beside the same in Unicode. */
  destination: 'text' | 'title' | 'other' | 'none';
  font?: number | undefined;
  isHidden?: boolean;
  isDeleted?: boolean;
  isRaised?: boolean;
  /** How many bytes after each Unicode character stand in for it. */
  fallbackLength: number;
  close?: (() => void) | undefined;
}

class RtfReader implements RtfHandler {
  title = '';
  private group: Group = { destination: 'text', fallbackLength: 1 };
  private readonly outer: Group[] = [];
  private readonly fonts = new RtfFonts();
  private readonly pages = { hasTitlePage: false, hasFacingPages: false };
  /** A character may take several bytes, each in a token of its own. */
  private undecoded = '';
  private fallbackLeft = 0;
  private isOptional = false;
  private isDropCap = false;

  constructor(private readonly builder: DocumentBuilder) {}

  openGroup(): void {
    this.flush();
    checkBound('depth', this.outer.push(this.group));
    this.group = { ...this.group, close: undefined };
  }

  closeGroup(): void {
    this.flush();
    this.group.close?.();
    this.group = this.outer.pop() ?? this.group;
  }

  bytes(bytes: string): void {
    const skipped = Math.min(this.fallbackLeft, bytes.length);
    this.fallbackLeft -= skipped;
    if (this.group.destination !== 'text' && this.group.destination !== 'title') return;
    this.undecoded += bytes.slice(skipped);
    checkBound('text', this.undecoded.length);
  }

  control(name: string, value: number | undefined): void {
    this.flush();
    const { group, isOptional } = this;
    this.isOptional = name === '*';
    this.fonts.observe(name, value ?? 0, group.font);
    if (name === 'f') group.font = value;
    else if (name === 'uc') group.fallbackLength = Math.max(value ?? 1, 0);
    else if (name === 'u') {
      const character = String.fromCharCode(value ?? 32);
      this.write(/[\uf000-\uf0ff]/.test(character) ? ' ' : character);
      this.fallbackLeft = group.fallbackLength;
    } else if (name === 'title' && !this.title) group.destination = 'title';
    else if (name === 'ud' && group.destination === 'other') group.destination = 'text';
    else if (group.destination !== 'text') return;
    else if (UNSEEN.has(name) || (isOptional && !READ.test(name))) this.passOver(name);
    else if (!this.openPart(name) && !this.format(name, value !== 0)) this.writeControl(name);
  }

  private passOver(name: string): void {
    if (name === 'pict') this.builder.pictures++;
    if (name === 'objdata') this.builder.lacks('an embedded object');
    if (name === 'nesttableprops') this.builder.out.endParagraph();
    this.group.destination = name === 'upr' ? 'other' : 'none';
  }

  private openPart(name: string): boolean {
    const { group, builder, pages } = this;
    const margin = MARGIN.exec(name)?.[1];
    if (group.close || (!margin && !ASIDES.test(name))) return false;
    const isUnused = (name === `${margin}f` && !pages.hasTitlePage) || (name === `${margin}l` && !pages.hasFacingPages);
    if (isUnused || group.isHidden || group.isDeleted) group.destination = 'none';
    else group.close = margin ? builder.part(margin, true) : builder.out.aside();
    group.isRaised = false;
    return true;
  }

  private format(name: string, isOn: boolean): boolean {
    const { group } = this;
    if (name === 'plain') Object.assign(group, { font: undefined, isHidden: false, isDeleted: false, isRaised: false });
    else if (name === 'v') group.isHidden = isOn;
    else if (name === 'deleted') group.isDeleted = isOn;
    else if (name === 'super' || name === 'up') group.isRaised = isOn;
    else if (name === 'nosupersub' || name === 'sub') group.isRaised = false;
    else if (name === 'dropcapli') this.isDropCap = isOn;
    else if (name === 'titlepg') this.pages.hasTitlePage = true;
    else if (name === 'facingp') this.pages.hasFacingPages = true;
    else return false;
    return true;
  }

  private writeControl(name: string): void {
    if (this.group.isHidden || this.group.isDeleted) return;
    if (name === 'line') this.builder.out.lineBreak();
    else if (!ENDS_PARAGRAPH.test(name)) this.write(CHARACTERS.get(name) ?? '');
    else if (this.isDropCap) this.isDropCap = false;
    else this.builder.out.endParagraph();
  }

  private flush(): void {
    const { undecoded } = this;
    [this.undecoded, this.fallbackLeft] = ['', 0];
    if (undecoded === '') return;
    const codePage = this.fonts.codePageOf(this.group.font);
    const isAscii = !/[\x80-\xff]/.test(undecoded);
    const text =
      codePage === SYMBOLS ? ' ' : isAscii ? undecoded : decodeCodePage(Buffer.from(undecoded, 'latin1'), codePage);
    if (text === undefined) this.builder.lacks(`the right letters for the code page ${codePage}`);
    this.write(text ?? undecoded);
  }

  private write(text: string): void {
    const { destination, isHidden, isDeleted, isRaised } = this.group;
    if (destination === 'title') this.title = (this.title + text).slice(0, MAX_TITLE_LENGTH);
    else if (destination === 'text' && !isHidden && !isDeleted) this.builder.out.text(text, isRaised);
  }
}

export function readRtf(bytes: Uint8Array): ConvertedDocument {
  const builder = new DocumentBuilder();
  const reader = new RtfReader(builder);
  const close = builder.part(undefined);
  const rtf = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
  if (!readRtfTokens(rtf, reader)) builder.lacks('the end of the file, which is cut off');
  close();
  return builder.result('RTF', { title: reader.title.replace(/[\s\p{Cc}]+/gu, ' ').trim() || null, language: null });
}
