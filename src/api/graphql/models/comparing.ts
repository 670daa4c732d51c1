import { WordwireError } from '../../../base/errors.js';
import { labelOf } from '../../../base/upload-address.js';
import { checkedTerm, inRange, MAX_WORDS, pageRequestOf, termsOf, tooManyWords } from '../../../pages/input.js';
import type { PageDetails } from '../../../pages/page-details.js';
import type { ViewArguments } from '../../../pages/view.js';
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

/** The doubts about what the fields of one object were compared with. */
export class Doubts {
  private readonly found: Promise<Warning[]>[] = [];

  add(warnings: Promise<Warning[]>): void {
    this.found.push(warnings.catch(() => []));
  }

  /** Other pages, each of which has to be there. */
  load(uris: readonly string[], view: ViewArguments, operation: Operation): Promise<PageDetails[]> {
    // Nothing says how long they stay as they are.
    operation.freshUntil = 0;
    const loadOne = async (uri: string): Promise<PageDetails> => {
      try {
        return await operation.loaders.details(pageRequestOf({ ...view, uri }, operation.startedAt));
      } catch (error) {
        if (!(error instanceof WordwireError) || error.code === 'RATE_LIMITED') throw error;
        throw new WordwireError(error.code, `${labelOf(uri).slice(0, 300)}: ${error.message}`, error.details);
      }
    };
    const pages = Promise.all([...new Set(uris)].map(loadOne));
    this.add(pages.then((all) => all.flatMap((page) => page.namedWarnings())));
    return pages;
  }

  async all({ loaders }: Operation): Promise<Warning[]> {
    await loaders.afterGates();
    return distinctWarnings((await Promise.all(this.found)).flat());
  }
}
