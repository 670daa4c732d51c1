import { once } from '../base/lazy.js';
import { languageOf } from '../text/analysis/language.js';
import { languageRunsOf } from '../text/analysis/line-languages.js';
import type { MarkupFacts, SegmentedText } from '../text/analysis/text-analysis.js';
import { markupFactsOf } from '../text/formats/read-view.js';
import type { FormIndex, PackedForms } from '../text/words/forms/form-index.js';
import type { LanguageRun } from '../text/words/language-runs.js';
import type { Matching } from '../text/words/matching/occurrences.js';
import { tabulate } from '../text/words/table/tabulate.js';
import { WordTable } from '../text/words/table/word-table.js';
import type { Match } from '../text/words/terms.js';
import { unpack } from './packing.js';
import { PageBody } from './page-body.js';
import type { View } from './view.js';

/** The text of a page that a site count has kept. */
export interface KeptText extends MarkupFacts {
  uri: string;
  language: string | null;
  declaredLanguage: string | null;
  doubtfulHyphens?: string[] | undefined;
  packedText: Uint8Array;
  /** These two are made anew where they are missing. */
  table?: Uint8Array | undefined;
  forms?: PackedForms | undefined;
}

/** How a task is told which text to work on. */
export interface TextInput {
  body: Uint8Array;
  /** These two are for tasks that quote its address or read its markup. */
  uri?: string | undefined;
  contentType?: string | undefined;
  view: View;
  /** Given when the task needs the page's forms. */
  forms?: PackedForms | undefined;
}

export type TextSource = TextInput | KeptText;

export interface OpenText {
  uri: string;
  text: string;
  table: WordTable;
  pageStarts: number[] | undefined;
  language(): string | null;
  runs(): Promise<LanguageRun[]>;
  markupFacts(): Promise<MarkupFacts>;
  forms(): Promise<FormIndex>;
  matching(match: Match): Promise<Matching>;
}

function partsOfPage({ body, view, contentType }: TextInput) {
  const page = new PageBody(body);
  const { packedText, table, pageStarts } = page.countedText(view);
  const { declaredLanguage } = page.description;
  const textOf = once(() => unpack(packedText).toString());
  const markupFacts = () => markupFactsOf({ bytes: unpack(page.packedHtml), contentType }, view, textOf());
  const language = (): string | null => languageOf(table, declaredLanguage);
  return { textOf, tableOf: () => table, pageStarts, declaredLanguage, language, markupFacts };
}

function partsOfKept(kept: KeptText) {
  const {
    packedText,
    table,
    language,
    declaredLanguage,
    doubtfulHyphens = [],
    attributeWords,
    untranslatable,
    units,
  } = kept;
  const textOf = once(() => unpack(packedText).toString());
  const tableOf = once(() =>
    table
      ? new WordTable(table)
      : tabulate(textOf(), language === 'tr' || language === 'az').withDoubtfulHyphens(doubtfulHyphens),
  );
  const markupFacts = async (): Promise<MarkupFacts> => ({ attributeWords, untranslatable, units });
  return { textOf, tableOf, pageStarts: undefined, declaredLanguage, language: () => language, markupFacts };
}

/** For worker threads. Nothing is unpacked or worked out before it is asked for. */
export function openText(source: TextSource): OpenText {
  const { textOf, tableOf, declaredLanguage, ...parts } = 'body' in source ? partsOfPage(source) : partsOfKept(source);
  const runs = once(async () => source.forms?.runs ?? languageRunsOf(textOf(), parts.language(), declaredLanguage));
  const forms = once(async () => (await import('../text/words/forms/pack-forms.js')).formIndexOf(opened, source.forms));
  const opened: OpenText = {
    ...parts,
    uri: source.uri ?? '',
    get text() {
      return textOf();
    },
    get table() {
      return tableOf();
    },
    runs,
    forms,
    matching: async (match) => (match === 'FORMS' ? { match, forms: await forms() } : { match }),
  };
  return opened;
}

export const segmentedOf = async (page: OpenText): Promise<SegmentedText> => ({
  text: page.text,
  runs: await page.runs(),
  ...(await page.markupFacts()),
});
