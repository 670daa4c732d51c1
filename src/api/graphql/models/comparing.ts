import { badInput, namedError } from '../../../base/errors.js';
import { labelOf } from '../../../base/upload-address.js';
import type { Corpus } from '../../../pages/corpus/corpus.js';
import { type Bands, checkedTargetLanguage, findBands, openMemory } from '../../../pages/corpus/find-bands.js';
import { checkedTerm, inRange, MAX_WORDS, pageRequestOf, termsOf, tooManyWords } from '../../../pages/input.js';
import type { PageDetails } from '../../../pages/page-details.js';
import type { ViewArguments } from '../../../pages/view.js';
import { type LoadedMemory, summaryOfMemory } from '../../../text/analysis/bands/memory-share.js';
import type { WordFilter } from '../../../text/analysis/word-list.js';
import { distinctWarnings, type Warning } from '../../../text/warning.js';
import type { Match } from '../../../text/words/terms.js';
import type { Operation } from '../operation.js';

// What the fields of a page and of a site count have in common.

export const MAX_LIST = 1000;
const MAX_AROUND = 50;

interface ListArguments {
  first: number;
  skipStopWords: boolean;
  skip?: readonly string[] | null | undefined;
  skipNumbers: boolean;
}

function listOptionsOf({ first, skipStopWords, skip, skipNumbers }: ListArguments): WordFilter & { first: number } {
  if (skip && skip.length > MAX_WORDS) throw tooManyWords(skip.length);
  const { keys } = termsOf({ words: skip?.filter((word) => word.trim() !== '') ?? [] });
  return { first: inRange('first', first, 0, MAX_LIST), skipStopWords, skip: keys, skipNumbers };
}

export const mergedOptionsOf = (args: ListArguments & { mergeForms: boolean }) =>
  ({ ...listOptionsOf(args), match: args.mergeForms ? 'FORMS' : 'WORD' }) as const;

export const collocateOptionsOf = (args: ListArguments & { word: string; match: Match; around: number }) => ({
  ...listOptionsOf(args),
  key: checkedTerm(args.word, 'word', args.match),
  match: args.match,
  around: inRange('around', args.around, 1, MAX_AROUND),
});

export const contextOptionsOf = (
  args: { word: string; match: Match } & Record<'first' | 'offset' | 'around', number>,
) => ({
  key: checkedTerm(args.word, 'word', args.match),
  match: args.match,
  first: inRange('first', args.first, 0, MAX_LIST),
  offset: inRange('offset', args.offset, 0),
  words: inRange('around', args.around, 0, MAX_AROUND),
});

export interface BandArguments {
  memory: readonly string[];
  targetLanguage?: string | null | undefined;
}

async function loadOther(uri: string, view: ViewArguments, operation: Operation): Promise<PageDetails> {
  // Nothing says how long it stays as it is.
  operation.freshUntil = 0;
  try {
    return await operation.loaders.details(pageRequestOf({ ...view, uri }, operation.startedAt));
  } catch (error) {
    throw namedError(labelOf(uri), error);
  }
}

/** What the fields of one object were compared with, and the doubts about that. */
export class Comparisons {
  private readonly found: Promise<Warning[]>[] = [];
  private readonly bandsByArguments = new Map<string, Promise<Bands>>();

  add(warnings: Promise<Warning[]>): void {
    this.found.push(warnings.catch(() => []));
  }

  /** Other pages, each of which has to be there. */
  load(uris: readonly string[], view: ViewArguments, operation: Operation): Promise<PageDetails[]> {
    const pages = Promise.all([...new Set(uris)].map((uri) => loadOther(uri, view, operation)));
    this.add(pages.then((all) => all.flatMap((page) => page.namedWarnings())));
    return pages;
  }

  /** Fields with the same arguments share the work. `withCorpus` lends the texts to sort. */
  bands(
    args: BandArguments,
    operation: Operation,
    withCorpus: (use: (corpus: Corpus) => Promise<Bands>) => Promise<Bands>,
  ): Promise<Bands> {
    const [uris, target] = [[...new Set(args.memory)], checkedTargetLanguage(args.targetLanguage)];
    const { workers, uploadTier, settings } = operation.services;
    if (uris.length > settings.maxPagesPerOperation)
      throw badInput(
        `An operation may name at most ${settings.maxPagesPerOperation} translation memories (maxPagesPerOperation).`,
      );
    const key = JSON.stringify([uris, target]);
    const known = this.bandsByArguments.get(key);
    if (known) return known;
    if (uris.length > 0) operation.freshUntil = 0;
    const memories = Promise.all(
      uris.map((uri) => openMemory(uri.trim(), uploadTier, () => loadOther(uri, {}, operation))),
    );
    const bands = memories.then((opened) =>
      withCorpus((corpus) => findBands({ workers, requester: operation }, corpus, opened, target)),
    );
    this.add(memories.then((opened) => opened.flatMap(({ warnings }) => warnings)));
    this.add(bands.then(({ warnings }) => warnings));
    this.bandsByArguments.set(key, bands);
    return bands;
  }

  async memories({ loaders }: Operation): Promise<(LoadedMemory & { summary: string })[]> {
    await loaders.afterGates();
    const all = await Promise.allSettled(this.bandsByArguments.values());
    const memories = all.flatMap((bands) => (bands.status === 'fulfilled' ? bands.value.memories : []));
    return memories.map((memory) => ({ ...memory, summary: summaryOfMemory(memory) }));
  }

  async doubts({ loaders }: Operation): Promise<Warning[]> {
    await loaders.afterGates();
    return distinctWarnings((await Promise.all(this.found)).flat());
  }
}
