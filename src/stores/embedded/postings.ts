import { randomUUID } from 'node:crypto';
import type { Database, RootDatabase } from 'lmdb';
import { forEachInSlices } from '../../base/slices.js';
import { pack, unpack } from '../../pages/packing.js';
import { lexiconEntriesOf } from '../../search/lexicon.js';
import type { PostingList } from '../../search/posting-list.js';
import { deltaOf, type Listing } from '../../search/postings-delta.js';
import type { IndexState, PageUpdate, Postings } from '../../search/stores.js';
import { WordLists } from './word-lists.js';

const NOTHING = new Uint8Array(0);
/** No UTF-8 text holds this byte, so it sorts after everything that starts with a prefix. */
const AFTER_ALL = Buffer.from([0xff]);

export class EmbeddedPostings implements Postings {
  private readonly lists: WordLists;
  private readonly listings: Database<Uint8Array, string>;
  private readonly entries: Database<Uint8Array, Buffer>;
  /** Only those that differ from their key. */
  private readonly oddSpellings: Database<string, string>;
  private readonly states: Database<IndexState, 'state'>;
  /** A change lets other requests have their turns, and this process's reads would see its open transaction. They wait. */
  private applying: Promise<void> | undefined;

  constructor(private readonly root: RootDatabase) {
    this.lists = new WordLists(root);
    this.listings = root.openDB('listings', { encoding: 'binary' });
    this.entries = root.openDB('lexicon', { encoding: 'binary', keyEncoding: 'binary' });
    this.oddSpellings = root.openDB('spellings', { encoding: 'string' });
    this.states = root.openDB('state', { encoding: 'json' });
  }

  async state(): Promise<IndexState | undefined> {
    while (this.applying) await this.applying;
    // See what other processes have just written.
    this.root.resetReadTxn();
    return this.states.get('state');
  }

  async reset(old: IndexState | undefined, signature: string): Promise<void> {
    await this.root.childTransaction(() => {
      if (this.states.get('state')?.generation !== old?.generation) return;
      for (const table of [this.lists.records, this.lists.blocks, this.listings, this.entries, this.oddSpellings])
        table.clearSync();
      this.states.putSync('state', { generation: randomUUID(), signature, applied: 0, pages: 0, totalLength: 0 });
    });
  }

  async apply(state: IndexState, updates: readonly PageUpdate[], applied: number): Promise<void> {
    const change = async (): Promise<void> => {
      const current = this.states.get('state');
      if (current?.generation !== state.generation || current.applied !== state.applied) return;
      const delta = await deltaOf(
        state,
        updates,
        updates.map(({ id }) => this.listingOf(id)),
        applied,
      );
      await forEachInSlices(delta.words, ([key, word]) => {
        const [before, after] = this.lists.change(key, word);
        if (before === 0) this.list(key, word.spelling);
        if (after === 0) this.unlist(key);
      });
      for (const [id, listing] of delta.listings) {
        if (listing) this.listings.putSync(id, pack(JSON.stringify(listing)));
        else this.listings.removeSync(id);
      }
      this.states.putSync('state', delta.state);
    };
    await this.root.childTransaction(() => {
      const changed = change().finally(() => {
        this.applying = undefined;
      });
      this.applying = changed.catch(() => undefined);
      return changed;
    });
  }

  async frequencies(_: IndexState, keys: readonly string[]): Promise<number[]> {
    while (this.applying) await this.applying;
    return keys.map((key) => this.lists.frequencyOf(key));
  }

  async read(_: IndexState, key: string, among?: Uint32Array): Promise<PostingList> {
    while (this.applying) await this.applying;
    return this.lists.read(key, among);
  }

  async lexicon(_: IndexState, prefix: string, limit: number): Promise<string[]> {
    while (this.applying) await this.applying;
    const start = Buffer.from(prefix);
    return [...this.entries.getKeys({ start, end: Buffer.concat([start, AFTER_ALL]), limit }).map(String)];
  }

  async spellings(_: IndexState, keys: readonly string[]): Promise<string[]> {
    while (this.applying) await this.applying;
    return keys.map((key) => this.oddSpellings.get(key) ?? key);
  }

  private listingOf(id: string): Listing | undefined {
    const packed = this.listings.get(id);
    return packed && JSON.parse(unpack(packed).toString());
  }

  private list(key: string, spelling: string): void {
    for (const entry of lexiconEntriesOf(key)) this.entries.putSync(Buffer.from(entry), NOTHING);
    if (spelling !== key) this.oddSpellings.putSync(key, spelling);
  }

  private unlist(key: string): void {
    for (const entry of lexiconEntriesOf(key)) this.entries.removeSync(Buffer.from(entry));
    this.oddSpellings.removeSync(key);
  }
}
