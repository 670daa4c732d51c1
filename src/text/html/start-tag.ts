import { decodeHTMLAttribute } from 'entities/decode';
import type { Source } from './source.js';

const CASE_BIT = 0x20;
const NUMBERS_PER_ATTRIBUTE = 4;
/** Attributes past this many on one tag are not looked at. */
const MAX_ATTRIBUTES = 4096;

/** The start tag being read. One object serves a whole page, and attributes stay offsets until they are asked for. */
export class StartTag {
  name = '';
  selfClosing = false;
  /** For each attribute: the start and end of its name, then of its value. */
  private readonly offsets: number[] = [];
  private length = 0;

  constructor(private readonly source: Source) {}

  begin(name: string): void {
    this.name = name;
    this.selfClosing = false;
    this.length = 0;
  }

  addAttribute(nameStart: number, nameEnd: number, valueStart: number, valueEnd: number): void {
    if (this.length === MAX_ATTRIBUTES * NUMBERS_PER_ATTRIBUTE) return;
    this.offsets[this.length++] = nameStart;
    this.offsets[this.length++] = nameEnd;
    this.offsets[this.length++] = valueStart;
    this.offsets[this.length++] = valueEnd;
  }

  has(name: string): boolean {
    return this.find(name) >= 0;
  }

  get(name: string): string | undefined {
    const at = this.find(name);
    if (at < 0) return undefined;
    const value = this.source.decode(this.offsets[at + 2] ?? 0, this.offsets[at + 3] ?? 0);
    return value.includes('&') ? decodeHTMLAttribute(value) : value;
  }

  private find(name: string): number {
    const { offsets } = this;
    const { markup } = this.source;
    for (let at = 0; at < this.length; at += NUMBERS_PER_ATTRIBUTE) {
      const start = offsets[at] ?? 0;
      if ((offsets[at + 1] ?? 0) - start !== name.length) continue;
      let same = 0;
      while (same < name.length && (markup.charCodeAt(start + same) | CASE_BIT) === name.charCodeAt(same)) same++;
      if (same === name.length) return at;
    }
    return -1;
  }
}
