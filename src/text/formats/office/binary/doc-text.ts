import { decodeCodePage } from '../code-pages.js';
import type { DocumentBuilder } from '../document-builder.js';
import { checkBound, damaged } from '../refusals.js';
import { FormattedRanges } from './doc-properties.js';

const SPRM = { deleted: 0x0800, hidden: 0x083c, script: 0x2a48, dropCap: 0x442c, embedded: 0x080a };
const [FIELD_START, FIELD_RESULT, FIELD_END] = ['\x13', '\x14', '\x15'];
const [PICTURE, LINE_BREAK, HARD_HYPHEN] = ['\x01', '\x0b', '\x1e'];
const ENDS_PARAGRAPH = '\r\x07\x0c\x0e';
const IS_COMPRESSED = 2 ** 30;

type Look = 'hidden' | 'raised' | 'embedded';

function lookOf(properties: Map<number, number>): Look | undefined {
  // 0x81 is the opposite of the style, which is taken to have neither.
  const isOn = (sprm: number): boolean => (properties.get(sprm) ?? 0) % 2 === 1;
  if (isOn(SPRM.deleted) || isOn(SPRM.hidden)) return 'hidden';
  return isOn(SPRM.embedded) ? 'embedded' : properties.get(SPRM.script) === 1 ? 'raised' : undefined;
}

/** The characters of all stories of a Word 97 file, one after the other ([MS-DOC] 2.4.1). */
export class DocText {
  private text = '';
  /** Where each character is in the file. */
  private readonly offsets: Uint32Array;
  private readonly looks: FormattedRanges<Look>;
  private readonly dropCaps: FormattedRanges<true>;

  constructor(document: Buffer, lists: Record<'pieces' | 'characters' | 'paragraphs', Buffer>) {
    let at = 0;
    while (lists.pieces.readUInt8(at) === 1) at += 3 + lists.pieces.readUInt16LE(at + 1);
    const pieces = lists.pieces.subarray(at + 5);
    const count = Math.floor((lists.pieces.readUInt32LE(at + 1) - 4) / 12);
    const length = pieces.readUInt32LE(4 * count);
    checkBound('text', length);
    this.offsets = new Uint32Array(length);
    for (let index = 0; index < count; index++) {
      const [start, end] = [this.text.length, pieces.readUInt32LE(4 * index + 4)];
      const place = pieces.readUInt32LE(4 * (count + 1) + 8 * index + 2);
      const [offset, width] = place & IS_COMPRESSED ? [(place - IS_COMPRESSED) >>> 1, 1] : [place, 2];
      const bytes = document.subarray(offset, offset + (end - start) * width);
      if (end > length || bytes.length !== (end - start) * width) throw damaged('its text is cut off');
      this.text += width === 1 ? decodeCodePage(bytes, 1252) : bytes.toString('utf16le');
      for (let next = start; next < end; next++) this.offsets[next] = offset + (next - start) * width;
    }
    this.looks = new FormattedRanges(document, lists.characters, 'characters', lookOf);
    this.dropCaps = new FormattedRanges(document, lists.paragraphs, 'paragraphs', (properties) =>
      (properties.get(SPRM.dropCap) ?? 0) % 8 > 0 ? true : undefined,
    );
  }

  write(start: number, end: number, builder: DocumentBuilder): void {
    const { out } = builder;
    /** For each open field, whether it is still in its code. */
    const fields: boolean[] = [];
    let run = { text: '', isRaised: false };
    const flush = (isRaised = false): void => {
      out.text(run.text, run.isRaised);
      run = { text: '', isRaised };
    };
    for (let at = start; at < Math.min(end, this.text.length); at++) {
      const [character, offset] = [this.text.charAt(at), this.offsets[at] ?? 0];
      const look = this.looks.at(offset);
      if (look === 'embedded') builder.lacks('an embedded object');
      if (character === FIELD_START) checkBound('depth', fields.push(true));
      else if (character === FIELD_RESULT) fields.fill(false, -1);
      else if (character === FIELD_END) fields.pop();
      else if (look === 'hidden' || fields.includes(true)) continue;
      else if (character >= ' ' || character === '\t' || character === HARD_HYPHEN) {
        if (run.isRaised !== (look === 'raised')) flush(look === 'raised');
        run.text += character === HARD_HYPHEN ? '-' : character;
      } else {
        flush();
        if (character === PICTURE) builder.pictures++;
        else if (character === LINE_BREAK) out.lineBreak();
        else if (ENDS_PARAGRAPH.includes(character) && !this.dropCaps.at(offset)) out.endParagraph();
      }
    }
    flush();
    if (fields.includes(true)) builder.lacks('the text after a field that never ends');
  }
}
