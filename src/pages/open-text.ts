import { languageOf } from '../analysis/language.js';
import type { WordTable } from '../words/word-table.js';
import { unpack } from './packing.js';
import { PageBody } from './page-body.js';
import type { View } from './view.js';

/** How a task is told which text to work on. */
export interface TextInput {
  body: Uint8Array;
  view: View;
}

export interface OpenText {
  text: string;
  table: WordTable;
  language(): string | null;
}

/** For worker threads. */
export function openText({ body, view }: TextInput): OpenText {
  const page = new PageBody(body);
  const { packedText, table } = page.countedText(view);
  return {
    // Some tasks need only the table.
    get text() {
      return unpack(packedText).toString();
    },
    table,
    language: () => languageOf(table, page.description.declaredLanguage),
  };
}
