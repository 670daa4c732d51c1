import type { CountingServices } from '../api/services.js';
import { WordwireError } from '../base/errors.js';
import { askCorpus, type Corpus, type CorpusAnswer } from '../pages/corpus/corpus.js';
import { unlimitedRequester } from '../pages/requester.js';
import { openOthers } from './other-pages.js';
import { remark } from './output.js';
import type { QuoteFlags } from './quotes.js';

/** Reads the memories at once, so that a bad one is told before a long count. */
export async function bandFinderFor(flags: QuoteFlags, services: CountingServices) {
  const memories = await openOthers(flags.memory ?? [], {}, services);
  const isOptional = !flags.memory && flags.price === undefined && !flags.weights;
  return (corpus: Corpus): Promise<CorpusAnswer<'bands'> | undefined> =>
    askCorpus({ workers: services.workers, requester: unlimitedRequester() }, corpus, 'bands', {}, memories).catch(
      (error: unknown) => {
        if (!isOptional || !(error instanceof WordwireError)) throw error;
        remark(`warning: There are no match bands. ${error.message}`);
        return undefined;
      },
    );
}
