import type { Requester } from '../../pages/requester.js';
import { editsAllowed, soundScans, spellingScans, wordOf } from '../lexicon.js';
import type { PostingsReader } from '../postings/postings-reader.js';
import type { SearchWorkers } from '../tasks.js';
import { nearWords } from './edit-distance.js';

const MAX_SCANNED = 5000;
/** So few words are compared sooner than a worker could be asked. */
const MAX_COMPARED_HERE = 50;
const MAX_NEAR_SPELLINGS = 5;
const MAX_SOUNDALIKES = 10;

/** The listed words that a typed one may stand for, the nearest and commonest first. */
export class Corrector {
  constructor(
    private readonly postings: PostingsReader,
    private readonly workers: SearchWorkers,
    private readonly requester: Requester,
  ) {}

  async bySpelling(key: string): Promise<string[]> {
    for (let edits = 1; edits <= editsAllowed(key); edits++) {
      const near = await this.nearest(key, spellingScans(key, edits), edits);
      if (near.length > 0) return near.slice(0, MAX_NEAR_SPELLINGS);
    }
    return [];
  }

  async bySound(key: string): Promise<string[]> {
    return (await this.nearest(key, soundScans(key), Number.POSITIVE_INFINITY)).slice(0, MAX_SOUNDALIKES);
  }

  private async nearest(key: string, scans: string[], maxEdits: number): Promise<string[]> {
    const entries = await Promise.all(scans.map((scan) => this.postings.lexicon(scan, MAX_SCANNED)));
    const input = { key, words: [...new Set(entries.flat().map(wordOf))], maxEdits };
    const { callerId, signal } = this.requester;
    const near =
      input.words.length <= MAX_COMPARED_HERE
        ? nearWords(input)
        : await this.workers.run('nearWords', input, { callerId, signal });
    const pages = await this.postings.frequencies(near.map(({ word }) => word));
    return near
      .map((entry, index) => ({ ...entry, pages: pages[index] ?? 0 }))
      .sort((a, b) => a.edits - b.edits || b.pages - a.pages)
      .map(({ word }) => word);
  }
}
