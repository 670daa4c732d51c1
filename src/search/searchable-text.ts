import { once } from '../base/lazy.js';
import { type OpenText, openText, type TextInput } from '../pages/open-text.js';
import { PageBody } from '../pages/page-body.js';
import { languageRunsOf } from '../text/analysis/line-languages.js';
import { tabulate } from '../text/words/table/tabulate.js';

export type SearchableText = Pick<OpenText, 'text' | 'table' | 'runs'>;

/** Main text has no title and often no headline, but people search for a page by those words. So it gets the title back. */
export function searchableTextOf(input: TextInput): SearchableText {
  const counted = openText(input);
  const { title, declaredLanguage } = new PageBody(input.body).description;
  if (input.view.scope !== 'MAIN' || !title || counted.text.startsWith(`${title}\n`)) return counted;
  const text = `${title}\n${counted.text}`;
  return {
    text,
    table: tabulate(text, counted.table.hasDotlessI),
    runs: once(() => languageRunsOf(text, counted.language(), declaredLanguage)),
  };
}
