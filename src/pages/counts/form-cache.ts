import { LRUCache } from 'lru-cache';
import { FormIndex, type PackedForms } from '../../text/words/forms/form-index.js';
import type { TaskOptions } from '../../workers/workers.js';
import { type Page, textInputOf } from '../page.js';
import type { Requester } from '../requester.js';
import type { PageWorkers } from '../tasks.js';
import type { View } from '../view.js';

const CACHED_BYTES = 96 * 2 ** 20;
/** Finding a word's base takes about as long as searching this much text. */
const BYTES_PER_WORD = 64;

/** The forms of recent pages. Each page's are found once, in a worker. */
export class FormCache {
  private readonly made = new LRUCache<string, PackedForms>({
    maxSize: CACHED_BYTES,
    sizeCalculation: ({ runs, parts }) =>
      parts.reduce(
        (size, { wordTable, baseTable, likeliest, members, memberStarts }) =>
          size +
          (wordTable?.length ?? 0) +
          baseTable.length +
          4 * (likeliest.length + members.length + memberStarts.length),
        1000 + 50 * runs.length,
      ),
  });
  private readonly underWay = new Map<string, Promise<PackedForms>>();

  constructor(private readonly workers: PageWorkers) {}

  get(page: Page, view: View, requester: Requester): FormIndex | Promise<FormIndex> {
    const packed = this.made.get(page.head.version + view.textKey);
    return packed ? new FormIndex(page.body.countedText(view).table, packed) : this.open(page, view, requester);
  }

  private async open(page: Page, view: View, requester: Requester): Promise<FormIndex> {
    const { table, textSize } = page.body.countedText(view);
    const id = page.head.version + view.textKey;
    const size = textSize + table.distinctWords * BYTES_PER_WORD;
    if (!this.underWay.has(id)) await requester.billing.work(size, 'count');
    const options = { size, callerId: requester.callerId };
    return new FormIndex(
      table,
      await (this.made.get(id) ?? this.underWay.get(id) ?? this.make(id, page, view, options)),
    );
  }

  private make(id: string, page: Page, view: View, options: TaskOptions): Promise<PackedForms> {
    const made = this.workers
      .run('forms', textInputOf(page, view), options)
      .then((packed) => {
        this.made.set(id, packed);
        return packed;
      })
      .finally(() => this.underWay.delete(id));
    this.underWay.set(id, made);
    return made;
  }
}
