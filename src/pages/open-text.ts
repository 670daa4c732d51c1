import { languageOf } from '../analysis/language.js';
import type { PackedForms } from '../words/forms/form-index.js';
import type { Matching } from '../words/matching/occurrences.js';
import type { WordTable } from '../words/table/word-table.js';
import type { Match } from '../words/terms.js';
import { unpack } from './packing.js';
import { PageBody } from './page-body.js';
import type { View } from './view.js';

/** How a task is told which text to work on. */
export interface TextInput {
  body: Uint8Array;
  view: View;
  /** Given when the task needs the page's stems. */
  forms?: PackedForms | undefined;
}

export interface OpenText {
  text: string;
  table: WordTable;
  pageStarts: number[] | undefined;
  language(): string | null;
  matching(match: Match): Promise<Matching>;
}

/** For worker threads. */
export function openText({ body, view, forms }: TextInput): OpenText {
  const page = new PageBody(body);
  const { packedText, table, pageStarts } = page.countedText(view);
  return {
    // Some tasks need only the table.
    get text() {
      return unpack(packedText).toString();
    },
    table,
    pageStarts,
    language: () => languageOf(table, page.description.declaredLanguage),
    async matching(match) {
      if (match !== 'FORMS') return { match };
      if (!forms) throw new Error("Expected the page's stems with the task");
      return { match, forms: new (await import('../words/forms/form-index.js')).FormIndex(table, forms) };
    },
  };
}
