import type { DocumentBuilder } from '../office/document-builder.js';
import { escapedForXhtml } from '../office/markup-buffer.js';
import { withoutTags } from './inline-tags.js';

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
