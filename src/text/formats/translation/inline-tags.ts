import { DecodingMode, decodeHTML } from 'entities/decode';

const TAG = /<\/?([a-z][\w:.-]*)(?:\s[^<>]{0,2000})?\/?>/gi;
const PARTS_WORDS = /^(?:br|p|div|li|td|th|tr|h[1-6]|img|hr)$/i;

/** Strings and subtitles often have a little HTML in them. */
export const withoutTags = (text: string): string =>
  decodeHTML(
    text.replace(TAG, (_, name: string) => (PARTS_WORDS.test(name) ? ' ' : '')),
    // In a menu's "&copy" the ampersand marks a key.
    DecodingMode.Strict,
  );
