import { languageOf } from '../analysis/language.js';
import { languageRunsOf } from '../analysis/line-languages.js';
import type { PackedForms } from '../words/forms/form-index.js';
import type { LanguageRun } from '../words/language-runs.js';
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
  /** Given when the task needs the page's forms. */
  forms?: PackedForms | undefined;
}

export interface OpenText {
  text: string;
  table: WordTable;
  pageStarts: number[] | undefined;
  language(): string | null;
  runs(): Promise<LanguageRun[]>;
  matching(match: Match): Promise<Matching>;
}

/** For worker threads. */
export function openText({ body, view, forms }: TextInput): OpenText {
  const page = new PageBody(body);
  const { packedText, table, pageStarts } = page.countedText(view);
  let text: string | undefined;
  const textOf = (): string => (text ??= unpack(packedText).toString());
  const language = (): string | null => languageOf(table, page.description.declaredLanguage);
  return {
    // Some tasks need only the table.
    get text() {
      return textOf();
    },
    table,
    pageStarts,
    language,
    runs: () => languageRunsOf(textOf(), language(), page.description.declaredLanguage),
    async matching(match) {
      if (match !== 'FORMS') return { match };
      if (!forms) throw new Error("Expected the page's forms with the task");
      return { match, forms: (await import('../words/forms/pack-forms.js')).openForms(table, forms) };
    },
  };
}
