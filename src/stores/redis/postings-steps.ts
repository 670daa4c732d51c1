import { lexiconEntriesOf } from '../../search/lexicon.js';
import { STRIDE } from '../../search/posting-list.js';
import type { PostingsDelta } from '../../search/postings-delta.js';
import type { IndexState } from '../../search/stores.js';

/*
 * Redis does nothing else while a script runs, so a large change goes in steps. First the new pages are put in, hidden.
 * One step then shows them and hides the old pages, and the rest take those out.
 */
const POSTINGS_PER_STEP = 500;
/** A listing is one value, which costs far less for each word than a posting does. */
const LISTED_WORDS_PER_POSTING = 50;

export interface StoredState extends IndexState {
  /** While a change is under way: the key of its steps, and the number of the next. */
  journal?: string;
  step?: number;
  /** The pages that are only partly there, with spaces between. */
  hidden?: string;
}

/** `pages` is the word's frequency beforehand. */
type Edit =
  | [kind: 'add', key: string, pages: number, postings: number[], spelling: string]
  | [kind: 'remove', key: string, pages: number, docs: number[]]
  | [kind: 'list', id: string, json: string | null];

export interface PostingsStep {
  edits: Edit[];
  /** The state after this step. */
  state: StoredState;
}

type Command = [name: string, key: string, ...args: string[]];

/** Gathers edits into the lists of `batches`, each as heavy as a step may be. */
class Batches {
  readonly batches: Edit[][] = [];
  weight = 0;
  private room = 0;

  add(edit: Edit, weight: number): void {
    if (weight > this.room) {
      this.batches.push([]);
      this.room = POSTINGS_PER_STEP;
    }
    this.batches.at(-1)?.push(edit);
    this.room -= weight;
    this.weight += weight;
  }
}

/** `frequencies` are those of the delta's words, in order. */
export function stepsOf(
  before: IndexState,
  { words, listings, state }: PostingsDelta,
  frequencies: number[],
  journal: string,
): [PostingsStep, ...PostingsStep[]] {
  const [adding, removing] = [new Batches(), new Batches()];
  const oldDocs = new Set<number>();
  let index = 0;
  for (const [key, { added, removed, spelling }] of words) {
    const pages = frequencies[index++] ?? 0;
    const more = added.length / STRIDE;
    if (more > 0) adding.add(['add', key, pages, added, spelling], more);
    if (removed.length > 0) removing.add(['remove', key, pages + more, removed], removed.length);
    for (const doc of removed) oldDocs.add(doc);
  }
  for (const [id, listing] of listings) {
    const weight = 1 + (listing?.keys.length ?? 0) / LISTED_WORDS_PER_POSTING;
    adding.add(['list', id, listing ? JSON.stringify(listing) : null], weight);
  }
  const batches = [...adding.batches, ...removing.batches];
  if (adding.weight + removing.weight <= POSTINGS_PER_STEP) return [{ edits: batches.flat(), state }];

  const newDocs = [...listings.values()].flatMap((listing) => (listing ? [listing.doc] : []));
  const whileAdding = { ...before, journal, hidden: newDocs.join(' ') };
  const whileRemoving = { ...state, journal, hidden: [...oldDocs].join(' ') };
  const stateAfter = (step: number): StoredState =>
    step === batches.length ? state : { ...(step < adding.batches.length ? whileAdding : whileRemoving), step };
  const [first = [], ...rest] = batches;
  return [{ edits: first, state: stateAfter(1) }, ...rest.map((edits, at) => ({ edits, state: stateAfter(at + 2) }))];
}

function commandsOfEdit(edit: Edit): Command[] {
  if (edit[0] === 'list') {
    const [, id, json] = edit;
    return [json ? ['HSET', 'listings', id, json] : ['HDEL', 'listings', id]];
  }
  if (edit[0] === 'remove') {
    const [, key, pages, docs] = edit;
    const removal: Command = ['HDEL', `w:${key}`, ...docs.map(String)];
    if (pages > docs.length) return [removal, ['HSET', 'frequencies', key, `${pages - docs.length}`]];
    return [
      removal,
      ['HDEL', 'frequencies', key],
      ['HDEL', 'spellings', key],
      ['ZREM', 'lexicon', ...lexiconEntriesOf(key)],
    ];
  }
  const [, key, pages, postings, spelling] = edit;
  const addition: Command = ['HSET', `w:${key}`];
  for (let at = 0; at < postings.length; at += STRIDE)
    addition.push(`${postings[at]}`, `${postings[at + 1]} ${postings[at + 2]}`);
  const commands: Command[] = [addition, ['HSET', 'frequencies', key, `${pages + postings.length / STRIDE}`]];
  if (pages > 0) return commands;
  commands.push(['ZADD', 'lexicon', ...lexiconEntriesOf(key).flatMap((entry) => ['0', entry])]);
  if (spelling !== key) commands.push(['HSET', 'spellings', key, spelling]);
  return commands;
}

export function commandsOf({ edits, state }: PostingsStep, before: StoredState): Command[] {
  const commands = edits.flatMap(commandsOfEdit);
  if (state.journal && !before.journal) commands.push(['PERSIST', state.journal]);
  if (before.journal && !state.journal) commands.push(['UNLINK', before.journal]);
  return commands;
}
