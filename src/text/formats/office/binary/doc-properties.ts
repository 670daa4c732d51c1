import { checkBound } from '../refusals.js';

// [MS-DOC] 2.2.5 and 2.9: a property is a "sprm", and they are kept in pages of 512 bytes.

const PAGE_BYTES = 512;
const OPERAND_BYTES = [1, 1, 2, 4, 2, 2, undefined, 3];
const TABLE_DEFINITION = 0xd608;

/** The first byte of each property's value. */
export function propertiesIn(list: Buffer): Map<number, number> {
  const properties = new Map<number, number>();
  for (let at = 0; at + 2 < list.length; ) {
    const sprm = list.readUInt16LE(at);
    const first = list.readUInt8(at + 2);
    properties.set(sprm, first);
    at += 2 + (OPERAND_BYTES[sprm >>> 13] ?? 1 + first + (sprm === TABLE_DEFINITION ? 256 * (list[at + 3] ?? 0) : 0));
  }
  return properties;
}

/** The stretches of the file whose characters, or paragraphs, have certain properties. */
export class FormattedRanges<Format> {
  private readonly ranges: { start: number; end: number; format: Format }[] = [];

  constructor(
    document: Buffer,
    pageList: Buffer,
    unit: 'characters' | 'paragraphs',
    formatOf: (properties: Map<number, number>) => Format | undefined,
  ) {
    const pages = Math.min(Math.floor((pageList.length - 4) / 8), document.length / PAGE_BYTES);
    for (let index = 0; index < pages; index++) {
      const page = document.subarray(PAGE_BYTES * (pageList.readUInt32LE(4 * (pages + 1 + index)) & 0x3fffff));
      const runs = page.readUInt8(PAGE_BYTES - 1);
      for (let run = 0; run < runs; run++) {
        const at = 2 * page.readUInt8(4 * (runs + 1) + run * (unit === 'characters' ? 1 : 13));
        const format = at > 0 ? formatOf(propertiesIn(listAt(page, at, unit))) : undefined;
        if (format === undefined) continue;
        const range = { start: page.readUInt32LE(4 * run), end: page.readUInt32LE(4 * run + 4), format };
        checkBound('definitions', this.ranges.push(range));
      }
    }
  }

  at(offset: number): Format | undefined {
    let [low, high] = [0, this.ranges.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.ranges[middle]?.end ?? 0) <= offset) low = middle + 1;
      else high = middle;
    }
    const range = this.ranges[low];
    return range && range.start <= offset ? range.format : undefined;
  }
}

function listAt(page: Buffer, at: number, unit: 'characters' | 'paragraphs'): Buffer {
  const size = page.readUInt8(at);
  if (unit === 'characters') return page.subarray(at + 1, at + 1 + size);
  // A paragraph's list starts with its style.
  return size > 0 ? page.subarray(at + 3, at + 2 * size) : page.subarray(at + 4, at + 2 + 2 * page.readUInt8(at + 1));
}
