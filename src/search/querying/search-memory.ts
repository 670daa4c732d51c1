import { LRUCache } from 'lru-cache';
import type { Label } from '../stores.js';
import type { Option } from './plan.js';

const MAX_BYTES = 4 * 2 ** 20;
const BYTES_PER_ENTRY = 400;

/** What searches have found out that holds until the index next changes. */
export class SearchMemory {
  /** What a typed word stands for: itself and its other forms. */
  readonly optionsByWord = new LRUCache<string, Option[]>({
    maxSize: MAX_BYTES,
    sizeCalculation: (options, word) => 2 * word.length + BYTES_PER_ENTRY * options.length,
  });
  readonly labelsByDoc = new LRUCache<number, Label>({
    maxSize: MAX_BYTES,
    sizeCalculation: ({ uri, title }) => BYTES_PER_ENTRY + 2 * (uri.length + (title?.length ?? 0)),
  });
}
