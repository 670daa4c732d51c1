import { LRUCache } from 'lru-cache';
import type { Warning } from '../formats/warning.js';
import type { FormIndex, PackedForms } from '../words/forms/form-index.js';
import type { TaskOptions } from '../workers/workers.js';
import type { Page } from './page.js';
import type { Requester } from './requester.js';
import type { PageWorkers } from './tasks.js';
import type { View } from './view.js';

const CACHED_BYTES = 96 * 2 ** 20;
/** Stemming a word takes about as long as searching this much text. */
const BYTES_PER_STEM = 16;

/** The stems of recent pages. Each page's are made once, in a worker. */
export class FormCache {
  private readonly made = new LRUCache<string, PackedForms>({
    maxSize: CACHED_BYTES,
    sizeCalculation: ({ stemTable, stemRows }) => 1000 + stemTable.length + stemRows.length,
  });
  private readonly underWay = new Map<string, Promise<PackedForms>>();
  private Index: typeof FormIndex | undefined;

  constructor(private readonly workers: PageWorkers) {}

  get(page: Page, view: View, requester: Requester): FormIndex | Promise<FormIndex> {
    const packed = this.made.get(page.head.version + view.textKey);
    return packed && this.Index
      ? new this.Index(page.body.countedText(view).table, packed)
      : this.open(page, view, requester);
  }

  private async open(page: Page, view: View, requester: Requester): Promise<FormIndex> {
    const counted = page.body.countedText(view);
    const id = page.head.version + view.textKey;
    const size = counted.table.distinctWords * BYTES_PER_STEM;
    if (!this.made.has(id) && !this.underWay.has(id)) await requester.beforeWork?.(size, 'count');
    const [{ FormIndex }, packed] = await Promise.all([
      import('../words/forms/form-index.js'),
      this.made.get(id) ?? this.underWay.get(id) ?? this.make(id, page, view, { size, callerId: requester.callerId }),
    ]);
    this.Index = FormIndex;
    return new FormIndex(counted.table, packed);
  }

  private make(id: string, { body }: Page, view: View, options: TaskOptions): Promise<PackedForms> {
    const made = this.workers
      .run('stems', { body: body.bytes, view }, options)
      .then((packed) => {
        this.made.set(id, packed);
        return packed;
      })
      .finally(() => this.underWay.delete(id));
    this.underWay.set(id, made);
    return made;
  }
}

/** Why a count of forms may be short on this page, if it may. */
export function formWarningsOf({ hasStemmer, packed: { language } }: FormIndex): Warning[] {
  if (hasStemmer) return [];
  const why = language ? `There is no stemmer for ${languageName(language)}` : "The page's language could not be told";
  const what = language === 'ko' ? 'particles are taken off, but forms of verbs' : 'other forms of a word';
  return [{ code: 'NO_STEMMER', message: `${why}, so ${what} are not counted` }];
}

let languageNames: Intl.DisplayNames | undefined;

function languageName(tag: string): string {
  languageNames ??= new Intl.DisplayNames('en', { type: 'language' });
  return languageNames.of(tag) ?? tag;
}
