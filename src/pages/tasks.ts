import { contextsOf } from '../analysis/contexts.js';
import { distributionOf } from '../analysis/distribution.js';
import { languageOf, stopWordsOf } from '../analysis/language.js';
import { statisticsOf } from '../analysis/statistics.js';
import { topPhrases } from '../analysis/top-phrases.js';
import { type ParsedPage, readPage } from '../formats/read-page.js';
import { snippetOf } from '../search/snippet.js';
import { linksOf } from '../sites/links.js';
import { applyRobots } from '../sites/robots.js';
import { readSitemap } from '../sites/sitemap.js';
import { countTerms } from '../words/phrases.js';
import { RULES_VERSION } from '../words/rules-version.js';
import type { WordTable } from '../words/word-table.js';
import { pack, unpack } from './packing.js';
import { type CountedText, type Description, PageBody, type Scope } from './page-body.js';

type Scoped = { body: Uint8Array; scope: Scope };

function packText({ text, table, warnings }: Pick<ParsedPage, 'text' | 'table' | 'warnings'>): CountedText {
  return { packedText: pack(text), table, warnings };
}

function readWhole(html: Uint8Array, contentType: string | undefined) {
  const { title, encoding, declaredLanguage, refresh, ...reading } = readPage(html, contentType);
  const description: Description = { rules: RULES_VERSION, htmlSize: html.length, title, encoding, declaredLanguage };
  return { description, refresh, whole: packText(reading) };
}

function opened({ body, scope }: Scoped): { text: string; table: WordTable; language(): string | null } {
  const page = new PageBody(body);
  const { packedText, table } = page.reading(scope);
  return {
    text: unpack(packedText).toString(),
    table,
    language: () => languageOf(table, page.description.declaredLanguage),
  };
}

/** All work whose time grows with the size of a page. Inputs and results cross threads. */
export const tasks = {
  read({ html, contentType }: { html: Uint8Array; contentType: string | undefined }) {
    const { description, refresh, whole } = readWhole(html, contentType);
    return { body: PageBody.pack(description, pack(html), [['PAGE', whole]]), refresh };
  },

  /** Brings a stored body up to today's rules, and adds the scope that it lacks. */
  async reread({ body, scope, contentType }: Scoped & { contentType: string | undefined }) {
    const stored = new PageBody(body);
    const html = unpack(stored.packedHtml);
    const { description, whole } =
      stored.description.rules === RULES_VERSION
        ? { description: stored.description, whole: stored.reading('PAGE') }
        : readWhole(html, contentType);
    const readings: [Scope, CountedText][] = [['PAGE', whole]];
    if (scope === 'MAIN') {
      // The DOM library is slow to load, and most workers never need it.
      const { readMainText } = await import('../formats/main-text/read-main-text.js');
      readings.push(['MAIN', packText(readMainText(html, contentType))]);
    }
    return { body: PageBody.pack(description, stored.packedHtml, readings) };
  },

  countTerms({ keys, ...page }: Scoped & { keys: string[] }) {
    const { text, table } = opened(page);
    return countTerms(text, table, keys);
  },

  countTermsInEach({ bodies, keys }: { bodies: Uint8Array[]; keys: string[] }): number[][] {
    return bodies.map((body) => tasks.countTerms({ body, scope: 'PAGE', keys }));
  },

  contexts({
    key,
    first,
    offset,
    words,
    ...page
  }: Scoped & { key: string; first: number; offset: number; words: number }) {
    const { text, table } = opened(page);
    return contextsOf(text, table, key, { first, offset, words });
  },

  distribution({ key, parts, ...page }: Scoped & { key: string; parts: number }) {
    const { text, table } = opened(page);
    return distributionOf(text, table, key, parts);
  },

  topPhrases({
    length,
    first,
    skipStopWords,
    ...page
  }: Scoped & { length: number | null; first: number; skipStopWords: boolean }) {
    const { text, language } = opened(page);
    return topPhrases(text, { length, first, ...(skipStopWords && { stopWords: stopWordsOf(language()) }) });
  },

  statistics(page: Scoped) {
    const { text, table, language } = opened(page);
    return statisticsOf(text, table, language());
  },

  snippet({ keys, ...page }: Scoped & { keys: string[] }) {
    const { text, table } = opened(page);
    return snippetOf(text, table, keys);
  },

  links({ body, contentType, url }: { body: Uint8Array; contentType: string | undefined; url: string }) {
    return linksOf(unpack(new PageBody(body).packedHtml), contentType, url);
  },

  sitemap: readSitemap,

  robots: applyRobots,
};

export type TaskName = keyof typeof tasks;
export type TaskInput<Name extends TaskName> = Parameters<(typeof tasks)[Name]>[0];
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<(typeof tasks)[Name]>>;
