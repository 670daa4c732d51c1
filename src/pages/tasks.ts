import { contextsOf } from '../analysis/contexts.js';
import { distributionOf } from '../analysis/distribution.js';
import { stopWordsOf } from '../analysis/language.js';
import { statisticsOf } from '../analysis/statistics.js';
import { topPhrases } from '../analysis/top-phrases.js';
import { type ParsedPage, readPage } from '../formats/read-page.js';
import { countTerms } from '../words/phrases.js';
import { RULES_VERSION } from '../words/rules-version.js';
import type { Workers } from '../workers/workers.js';
import { openText, type TextInput } from './open-text.js';
import { pack, unpack } from './packing.js';
import { type CountedText, type Description, PageBody } from './page-body.js';
import { WHOLE_PAGE } from './view.js';

function packText({ text, table, warnings }: Pick<ParsedPage, 'text' | 'table' | 'warnings'>): CountedText {
  return { packedText: pack(text), textSize: text.length, table, warnings };
}

function readWhole(html: Uint8Array, contentType: string | undefined) {
  const { title, encoding, declaredLanguage, refresh, ...parsed } = readPage(html, contentType);
  const description: Description = { rules: RULES_VERSION, htmlSize: html.length, title, encoding, declaredLanguage };
  return { description, refresh, whole: packText(parsed) };
}

/** All work whose time grows with the size of a page. */
export const pageTasks = {
  read({ html, contentType }: { html: Uint8Array; contentType: string | undefined }) {
    const { description, refresh, whole } = readWhole(html, contentType);
    return { body: PageBody.pack(description, pack(html), [[WHOLE_PAGE.key, whole]]), refresh };
  },

  /** Brings a stored body up to today's rules, and adds the view that it lacks. */
  async reread({ body, view, contentType }: TextInput & { contentType: string | undefined }) {
    const stored = new PageBody(body);
    const html = unpack(stored.packedHtml);
    const { description, whole } =
      stored.description.rules === RULES_VERSION
        ? { description: stored.description, whole: stored.countedText(WHOLE_PAGE) }
        : readWhole(html, contentType);
    const texts: [string, CountedText][] = [[WHOLE_PAGE.key, whole]];
    if (view.scope === 'MAIN') {
      // The DOM library is slow to load, and most workers never need it.
      const { readMainText } = await import('../formats/main-text/read-main-text.js');
      texts.push([view.key, packText(readMainText(html, contentType))]);
    }
    return { body: PageBody.pack(description, stored.packedHtml, texts) };
  },

  text: (page: TextInput) => openText(page).text,

  language: (page: TextInput) => openText(page).language(),

  topWords({
    first,
    offset,
    skipStopWords,
    ...page
  }: TextInput & { first: number; offset: number; skipStopWords: boolean }) {
    const { table, language } = openText(page);
    const stopWords = skipStopWords ? stopWordsOf(language()) : undefined;
    return table
      .top(first, offset, stopWords && ((key) => stopWords.has(key)))
      .map(({ word, count }) => ({ word, count, share: count / table.totalWords }));
  },

  countTerms({ keys, ...page }: TextInput & { keys: string[] }) {
    const { text, table } = openText(page);
    return countTerms(text, table, keys);
  },

  contexts({
    key,
    first,
    offset,
    words,
    ...page
  }: TextInput & { key: string; first: number; offset: number; words: number }) {
    const { text, table } = openText(page);
    return contextsOf(text, table, key, { first, offset, words });
  },

  distribution({ key, parts, ...page }: TextInput & { key: string; parts: number }) {
    const { text, table } = openText(page);
    return distributionOf(text, table, key, parts);
  },

  topPhrases({
    length,
    first,
    skipStopWords,
    ...page
  }: TextInput & { length: number | null; first: number; skipStopWords: boolean }) {
    const { text, language } = openText(page);
    return topPhrases(text, { length, first, ...(skipStopWords && { stopWords: stopWordsOf(language()) }) });
  },

  statistics(page: TextInput) {
    const { text, table, language } = openText(page);
    return statisticsOf(text, table, language());
  },
};

export type PageWorkers = Workers<typeof pageTasks>;
