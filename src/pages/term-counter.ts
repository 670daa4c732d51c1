import { LRUCache } from 'lru-cache';
import type { Warning } from '../formats/warning.js';
import { type Matching, quickCount } from '../words/matching/occurrences.js';
import type { Terms } from '../words/terms.js';
import type { TaskOptions } from '../workers/workers.js';
import { type FormCache, formWarningsOf } from './form-cache.js';
import { type FoundPage, textInputOf, warningsOfPage } from './page.js';
import type { Requester } from './requester.js';
import type { PageWorkers } from './tasks.js';
import type { View } from './view.js';
import { searchSizeOf } from './work-size.js';

const REMEMBERED_BYTES = 16 * 2 ** 20;
const STEPS_PER_TERM = 5;

/** What a count says of its page. */
export interface CountBasis {
  totalWords: number;
  warnings: Warning[];
}

export interface Tally {
  basis: CountBasis;
  /** A promise stands for a term that a worker is searching for. */
  counts: (number | Promise<number>)[];
}

interface Subject {
  page: FoundPage;
  view: View;
  matching: Matching;
}

const idOf = ({ page, view, matching }: Subject, key: string): string =>
  `${page.head.version}${view.textKey} ${matching.match} ${key}`;

/** Counts terms on a page in hand: words from its table, and all else in one pass in a worker. */
export class TermCounter {
  private readonly remembered = new LRUCache<string, number | Promise<number>>({
    maxSize: REMEMBERED_BYTES,
    sizeCalculation: (_, id) => 120 + 2 * id.length,
  });

  constructor(
    private readonly workers: PageWorkers,
    private readonly forms: FormCache,
  ) {}

  /** Gives a promise only while the page's forms are being found. */
  count(page: FoundPage, view: View, { match, keys }: Terms, requester: Requester): Tally | Promise<Tally> {
    const tally = (matching: Matching): Tally => this.tally({ page, view, matching }, keys, requester);
    if (match !== 'FORMS') return tally({ match });
    const forms = this.forms.get(page, view, requester);
    if (!(forms instanceof Promise)) return tally({ match, forms });
    return forms.then(async (made) => {
      await requester.pace?.(keys.length * STEPS_PER_TERM);
      return tally({ match, forms: made });
    });
  }

  private tally(subject: Subject, keys: readonly string[], requester: Requester): Tally {
    const { page, view, matching } = subject;
    const counted = page.body.countedText(view);
    const { table } = counted;
    const ofPage = warningsOfPage(page, view);
    const warnings = matching.match === 'FORMS' ? [...ofPage, ...formWarningsOf(matching.forms)] : ofPage;
    const basis = { totalWords: table.totalWords, warnings };
    const known = keys.map((key) => quickCount(table, key, matching) ?? this.remembered.get(idOf(subject, key)));
    if (!known.includes(undefined)) return { basis, counts: known as Tally['counts'] };
    const missing = [...new Set(keys.filter((_, index) => known[index] === undefined))];
    const size = searchSizeOf(counted, { match: matching.match, keys: missing });
    // Others may come to share the pass, so its requester's refusal has to come before it.
    const searched = Promise.resolve(requester.beforeWork?.(size, 'count')).then(() =>
      this.search(subject, missing, { size, callerId: requester.callerId }),
    );
    return { basis, counts: keys.map((key, index) => known[index] ?? searched.then((counts) => counts.get(key) ?? 0)) };
  }

  private search(
    subject: Subject,
    wanted: readonly string[],
    options: TaskOptions,
  ): Map<string, number | Promise<number> | undefined> {
    const { page, view, matching } = subject;
    const counts = new Map(wanted.map((key) => [key, this.remembered.get(idOf(subject, key))]));
    const keys = wanted.filter((key) => counts.get(key) === undefined);
    if (keys.length === 0) return counts;
    const forms = matching.match === 'FORMS' ? matching.forms.packed : undefined;
    const pass = this.workers.run(
      'counts',
      { texts: [{ ...textInputOf(page, view), forms }], keys, match: matching.match },
      options,
    );
    for (const [index, key] of keys.entries()) {
      const id = idOf(subject, key);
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
