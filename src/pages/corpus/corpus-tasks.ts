import { WordwireError } from '../../base/errors.js';
import { labelOf } from '../../base/upload-address.js';

import { Neighbours } from '../../text/analysis/collocates.js';
import { type Context, type ContextOptions, contextsOf } from '../../text/analysis/contexts.js';
import { forEachToTranslate } from '../../text/analysis/text-analysis.js';
import { keywordsOf, type WordFilter, WordList } from '../../text/analysis/word-list.js';
import { type SourceFile, xliffOf } from '../../text/formats/translation/write-xliff.js';
import { partsOf } from '../../text/words/language-runs.js';
import { countTerms, quickCount } from '../../text/words/matching/occurrences.js';
import { unwrapped } from '../../text/words/splitting/wrap.js';
import type { Match, Terms } from '../../text/words/terms.js';
import { type KeptText, type OpenText, openText, segmentedOf, type TextSource } from '../open-text.js';

const MAX_XLIFF_CHARACTERS = 32 * 2 ** 20;

export interface CorpusInput {
  texts: TextSource[];
  /** What they are compared with. */
  others: TextSource[];
}

export interface AskedTerm {
  key: string;
  match: Match;
}

/** With `match: FORMS`, the forms of a word are one entry. */
type ListOptions = WordFilter & { first: number; match: 'WORD' | 'FORMS' };

/** One at a time, so that only one is ever unpacked. */
function* opened(sources: readonly TextSource[]): Generator<OpenText> {
  for (const source of sources) yield openText(source);
}

async function addTo(list: WordList, page: OpenText, { skipStopWords }: WordFilter): Promise<void> {
  const { table } = page;
  list.addWords(skipStopWords ? partsOf(page.text, table, await page.runs()) : [{ language: null, text: '', table }]);
}

async function listOf(sources: readonly TextSource[], options: ListOptions): Promise<WordList> {
  const list = new WordList(options);
  for (const page of opened(sources)) {
    if (options.match === 'FORMS') list.addForms(await page.forms(), () => page.text);
    else await addTo(list, page, options);
  }
  return list;
}

async function countsOn(page: OpenText, { match, keys }: Terms): Promise<number[]> {
  const matching = await page.matching(match);
  // Words that only had to be looked up need no text.
  const quick = keys.flatMap((key) => quickCount(page.table, key, matching) ?? []);
  return quick.length === keys.length ? quick : countTerms(page.text, page.table, keys, matching);
}

/** The tasks that work on one text or on many. */
export const corpusTasks = {
  /** Makes what saves later tasks the most. */
  async prepare({ texts, withForms }: { texts: KeptText[]; withForms: boolean }) {
    const prepared = [];
    for (const page of opened(texts))
      prepared.push({ table: page.table.bytes, forms: withForms ? (await page.forms()).packed : undefined });
    return prepared;
  },

  async counts({ texts, ...terms }: Pick<CorpusInput, 'texts'> & Terms) {
    let totals = terms.keys.map(() => 0);
    for (const page of opened(texts))
      totals = (await countsOn(page, terms)).map((count, index) => count + (totals[index] ?? 0));
    return totals;
  },

  async contexts({ texts, key, match, ...options }: CorpusInput & AskedTerm & ContextOptions) {
    const found: (Context & { uri: string })[] = [];
    let { offset } = options;
    for (const page of opened(texts)) {
      const first = options.first - found.length;
      if (first === 0) break;
      const [count = 0] = offset > 0 || texts.length > 1 ? await countsOn(page, { match, keys: [key] }) : [1];
      const { uri, table, pageStarts } = page;
      const contexts =
        count > offset
          ? contextsOf(page.text, table, key, { ...options, first, offset }, await page.matching(match))
          : [];
      for (const context of contexts) {
        const number = pageStarts && pageStarts.findLastIndex((start) => start <= context.offset) + 1;
        found.push({ ...context, uri, ...(number && { page: number }) });
      }
      offset = Math.max(offset - count, 0);
    }
    return found;
  },

  commonestWords: async (input: CorpusInput & ListOptions) => (await listOf(input.texts, input)).top(input.first),

  async keywords(input: CorpusInput & ListOptions & { lacking: boolean }) {
    return keywordsOf(await listOf(input.texts, input), await listOf(input.others, input), input.lacking, input.first);
  },

  async collocates(input: CorpusInput & AskedTerm & WordFilter & { around: number; first: number }) {
    const [neighbours, list] = [new Neighbours(input.key, input.around), new WordList(input)];
    for (const page of opened(input.texts)) {
      neighbours.add(page.text, page.table, await page.matching(input.match));
      await addTo(list, page, input);
    }
    return neighbours.collocates(list, input.first);
  },

  async xliff({ texts }: CorpusInput) {
    const [seen, files] = [new Set<number>(), [] as SourceFile[]];
    let length = 0;
    for (const page of opened(texts)) {
      const segments: string[] = [];
      forEachToTranslate(await segmentedOf(page), (id, _, start, end) => {
        if (seen.size === seen.add(id).size) return;
        segments.push(unwrapped(page.text.slice(start, end).trim()));
        length += end - start + 60;
      });
      if (length > MAX_XLIFF_CHARACTERS)
        throw new WordwireError('TOO_LARGE', `An XLIFF file may have at most ${MAX_XLIFF_CHARACTERS} characters.`);
      if (segments.length > 0 || files.length === 0)
        files.push({ name: labelOf(page.uri), language: page.language(), segments });
    }
    return xliffOf(files);
  },
};
