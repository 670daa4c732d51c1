import { DecodingMode, decodeHTML } from 'entities/decode';
import type { DocumentBuilder } from '../office/document-builder.js';
import { escapedForXhtml } from '../office/markup-buffer.js';

const TAG = /<\/?([a-z][\w:.-]*)(?:\s[^<>]{0,2000})?\/?>/gi;
const PARTS_WORDS = /^(?:br|p|div|li|td|th|tr|h[1-6]|img|hr)$/i;

/** Strings and subtitles often have a little HTML in them. */
export const withoutTags = (text: string): string =>
  decodeHTML(
    text.replace(TAG, (_, name: string) => (PARTS_WORDS.test(name) ? ' ' : '')),
    // In a menu's "&copy" the ampersand marks a key.
    DecodingMode.Strict,
  );

/** The source text of a translation unit, or of a sentence of one. */
export interface SourceText {
  text: string;
  state: 'translated' | 'untranslated' | 'notranslate';
}

const asItStands = (text: string): string => text;

/** A line, in which each text has its state as its class. */
export function writeUnit({ out, budget }: DocumentBuilder, sources: readonly SourceText[], mayHaveTags = true): void {
  const cleaned = mayHaveTags ? withoutTags : asItStands;
  const spans = sources.flatMap(({ text, state }) => {
    budget.spend(text.length, 0);
    return /\S/.test(text) ? `<span class="${state}">${escapedForXhtml(cleaned(text))}</span>` : [];
  });
  if (spans.length === 0) return;
  const line = `<p>${spans.join(' ')}</p>`;
  budget.spend(0, line.length);
  out.place(line);
}
