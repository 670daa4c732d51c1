import DataLoader from 'dataloader';
import { LRUCache } from 'lru-cache';
import { batchOfPromises } from '../base/batch-of-promises.js';
import { countFromTable } from '../words/terms.js';
import type { Page } from './page.js';
import type { PageWorkers } from './tasks.js';
import type { View } from './view.js';

const REMEMBERED_BYTES = 16 * 2 ** 20;
const MAX_PHRASES_PER_PASS = 5000;

interface Phrase {
  page: Page;
  view: View;
  key: string;
}

const textOf = ({ page, view }: Phrase): string => `${page.head.version}${view.key}`;

/** Counts terms on a page in hand: words from its table, phrases in a worker. */
export class TermCounter {
  private readonly remembered = new LRUCache<string, number | Promise<number>>({
    maxSize: REMEMBERED_BYTES,
    sizeCalculation: (_, id) => 120 + 2 * id.length,
  });
  private readonly phrases = new DataLoader<Phrase, number>((phrases) => this.countInOnePass(phrases), {
    cache: false,
    maxBatchSize: MAX_PHRASES_PER_PASS,
  });

  constructor(private readonly workers: PageWorkers) {}

  count(page: Page, view: View, key: string): number | Promise<number> {
    return countFromTable(page.body.countedText(view).table, key) ?? this.countPhrase({ page, view, key });
  }

  private countPhrase(phrase: Phrase): number | Promise<number> {
    const id = textOf(phrase) + phrase.key;
    const known = this.remembered.get(id);
    if (known !== undefined) return known;
    const pending = this.phrases.load(phrase);
    this.remembered.set(id, pending);
    pending.then(
      (count) => this.remembered.set(id, count),
      () => this.remembered.delete(id),
    );
    return pending;
  }

  /** One pass over each text, whoever asked. */
  private countInOnePass(phrases: readonly Phrase[]): Promise<number[]> {
    const passes = new Map<string, { keys: string[]; counts: Promise<number[]> }>();
    const answers = phrases.map((phrase) => {
      const { page, view, key } = phrase;
      const keys: string[] = [];
      // The task starts once this loop has filled `keys`.
      const start = () =>
        Promise.resolve().then(() =>
          this.workers.run(
            'countTerms',
            { body: page.body.bytes, view, keys },
            { size: page.body.description.htmlSize },
          ),
        );
      const pass = passes.get(textOf(phrase)) ?? { keys, counts: start() };
      passes.set(textOf(phrase), pass);
      const index = pass.keys.push(key) - 1;
      return pass.counts.then((counts) => counts[index] ?? 0);
    });
    return batchOfPromises(answers);
  }
}
