import type { MarkupSource } from './markup-source.js';
import { KNOWN_TAG_NAMES } from './tags.js';

const SLOTS = 1024;
const [UPPER_A, LETTERS, CASE_BIT] = [0x41, 26, 0x20];

function slotOf(bytes: Uint8Array, start: number, end: number): number {
  const [first, middle, last] = [bytes[start] ?? 0, bytes[(start + end) >>> 1] ?? 0, bytes[end - 1] ?? 0];
  return (first * 97 + middle * 29 + last * 5 + end - start) & (SLOTS - 1);
}

/** A hash index with linear probing. Free slots are empty. */
const NAMES = Array.from({ length: 2 * SLOTS }, () => '');
for (const name of KNOWN_TAG_NAMES) NAMES[NAMES.indexOf('', slotOf(Buffer.from(name), 0, name.length))] = name;

/** In lower case. A known name is mostly the same string, which is compared and looked up without being read again. */
export function tagNameAt({ bytes, markup }: MarkupSource, start: number, end: number): string {
  for (let slot = slotOf(bytes, start, end); NAMES[slot] !== ''; slot++) {
    const name = NAMES[slot] as string;
    if (isNameAt(name, bytes, start, end)) return name;
  }
  return markup.slice(start, end).toLowerCase();
}

/** `name` is in lower case. */
export function isNameAt(name: string, bytes: Uint8Array, start: number, end: number): boolean {
  if (name.length !== end - start) return false;
  for (let at = 0; at < name.length; at++) {
    const byte = bytes[start + at] ?? 0;
    if (((byte - UPPER_A) >>> 0 < LETTERS ? byte | CASE_BIT : byte) !== name.charCodeAt(at)) return false;
  }
  return true;
}
