import { LRUCache } from 'lru-cache';
import type { Matching } from '../../text/words/matching/occurrences.js';
import type { TaskOptions } from '../../workers/workers.js';
import { type Page, textInputOf } from '../page.js';
import type { Requester } from '../requester.js';
import type { PageWorkers } from '../tasks.js';
import type { View } from '../view.js';
import { searchSizeOf } from '../work-size.js';
import type { Eventual } from './count-text.js';

const CACHED_BYTES = 16 * 2 ** 20;

interface Searched {
  page: Page;
  view: View;
  matching: Matching;
}

const idOf = ({ page, view, matching }: Searched, key: string): string =>
  `${page.head.version}${view.textKey} ${matching.match} ${key}`;

/** The counts of phrases and other terms that took a search of their page. Each is searched for once, in a worker. */
export class PhraseCache {
  private readonly counts = new LRUCache<string, Eventual<number>>({
    maxSize: CACHED_BYTES,
    sizeCalculation: (_, id) => 120 + 2 * id.length,
  });

  constructor(private readonly workers: PageWorkers) {}

  get(searched: Searched, keys: readonly string[], { billing, callerId }: Requester): Eventual<number>[] {
    const known = keys.map((key) => this.counts.get(idOf(searched, key)));
    if (!known.includes(undefined)) return known as Eventual<number>[];

    const { page, view, matching } = searched;
    const missing = [...new Set(keys.filter((_, index) => known[index] === undefined))];
    const size = searchSizeOf(page.body.countedText(view), { match: matching.match, keys: missing });
    // Others may come to share the pass, so its requester's refusal has to come before it.
    const found = billing.work(size, 'count').then(() => this.search(searched, missing, { size, callerId }));
    return keys.map((key, index) => known[index] ?? found.then((counts) => counts.get(key) ?? 0));
  }

  private search(
    searched: Searched,
    wanted: readonly string[],
    options: TaskOptions,
  ): Map<string, Eventual<number> | undefined> {
    const { page, view, matching } = searched;
    const counts = new Map(wanted.map((key) => [key, this.counts.get(idOf(searched, key))]));
    const keys = wanted.filter((key) => counts.get(key) === undefined);
    if (keys.length === 0) return counts;

    const forms = matching.match === 'FORMS' ? matching.forms.packed : undefined;
    const texts = [{ ...textInputOf(page, view), forms }];
    const pass = this.workers.run('counts', { texts, keys, match: matching.match }, options);
    for (const [index, key] of keys.entries()) {
      const id = idOf(searched, key);
      const pending = pass.then((found) => found[index] ?? 0);
      counts.set(key, pending);
      this.counts.set(id, pending);
      pending.then(
        (count) => this.counts.set(id, count),
        () => this.counts.delete(id),
      );
    }
    return counts;
  }
}
