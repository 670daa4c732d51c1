import type { Requester } from '../../pages/requester.js';
import { STRIDE } from '../postings/posting-list.js';
import type { PostingsReader } from '../postings/postings-reader.js';

const STEPS_PER_LOOKUP = 10;
/** Merging and ranking take far less for a posting than a look-up does. */
const POSTINGS_PER_STEP = 10;
/** A step takes about as long as a worker needs for this much text. */
const BYTES_PER_STEP = 32;
const STEPS_PER_CHARGE = 2 ** 17;

/** Has a query wait for its turns on the main thread, and pay as it goes for what it reads. */
export function meteredPostings(postings: PostingsReader, requester: Requester): PostingsReader {
  let unpaidSteps = 0;
  async function spend(steps: number): Promise<void> {
    await requester.share.takeTurn(steps);
    requester.signal.throwIfAborted();
    unpaidSteps += steps;
    if (unpaidSteps < STEPS_PER_CHARGE) return;
    unpaidSteps -= STEPS_PER_CHARGE;
    await requester.billing.work(STEPS_PER_CHARGE * BYTES_PER_STEP, 'search');
  }
  async function metered<T extends { length: number }>(
    steps: number,
    read: () => Promise<T>,
    stepsEach = 0,
  ): Promise<T> {
    await spend(STEPS_PER_LOOKUP + steps);
    const result = await read();
    await spend(stepsEach * result.length);
    return result;
  }
  return {
    frequencies: (keys) => metered(2 * keys.length, () => postings.frequencies(keys)),
    spellings: (keys) => metered(2 * keys.length, () => postings.spellings(keys)),
    // How much a scan finds shows only afterwards, and many start at once, so each is taken for a long one.
    lexicon: (prefix, limit) => metered(limit / 5, () => postings.lexicon(prefix, limit), 1),
    read: (key, among) => metered(0, () => postings.read(key, among), 1 / STRIDE / POSTINGS_PER_STEP),
  };
}
