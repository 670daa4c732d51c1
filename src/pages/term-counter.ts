import { LRUCache } from 'lru-cache';
import { countFromTable } from '../words/terms.js';
import type { Page } from './page.js';
import type { Requester } from './requester.js';
import type { PageWorkers } from './tasks.js';
import type { View } from './view.js';

const REMEMBERED_BYTES = 16 * 2 ** 20;
/** Building the matcher takes about as long for a character of a phrase as this many of text take to search. */
const KEY_WEIGHT = 8;

/** Counts terms on a page in hand: words from its table, phrases in a worker. */
export class TermCounter {
  private readonly remembered = new LRUCache<string, number | Promise<number>>({
    maxSize: REMEMBERED_BYTES,
    sizeCalculation: (_, id) => 120 + 2 * id.length,
  });

  constructor(private readonly workers: PageWorkers) {}

  /** What neither the table nor memory has is found in one pass over the text. */
  count(page: Page, view: View, keys: readonly string[], requester: Requester): (number | Promise<number>)[] {
    const { table, textSize } = page.body.countedText(view);
    const known = keys.map((key) => countFromTable(table, key) ?? this.remembered.get(idOf(page, view, key)));
    if (!known.includes(undefined)) return known as (number | Promise<number>)[];
    const missing = [...new Set(keys.filter((_, index) => known[index] === undefined))];
    const size = missing.reduce((sum, key) => sum + KEY_WEIGHT * key.length, textSize);
    // Others may come to share the pass, so its requester's refusal has to come before it.
    const searched = Promise.resolve(requester.beforeWork?.(size, 'count')).then(() =>
      this.search(page, view, missing, { size, callerId: requester.callerId }),
    );
    return keys.map((key, index) => known[index] ?? searched.then((counts) => counts.get(key) ?? 0));
  }

  private search(
    page: Page,
    view: View,
    wanted: readonly string[],
    options: { size: number; callerId: string | undefined },
  ): Map<string, number | Promise<number> | undefined> {
    const counts = new Map(wanted.map((key) => [key, this.remembered.get(idOf(page, view, key))]));
    const keys = wanted.filter((key) => counts.get(key) === undefined);
    if (keys.length === 0) return counts;
    const pass = this.workers.run('countTerms', { body: page.body.bytes, view, keys }, options);
    for (const [index, key] of keys.entries()) {
      const id = idOf(page, view, key);
      const pending = pass.then((found) => found[index] ?? 0);
      counts.set(key, pending);
      this.remembered.set(id, pending);
      pending.then(
        (count) => this.remembered.set(id, count),
        () => this.remembered.delete(id),
      );
    }
    return counts;
  }
}

const idOf = ({ head }: Page, view: View, key: string): string => `${head.version}${view.key} ${key}`;
