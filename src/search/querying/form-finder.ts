import { LRUCache } from 'lru-cache';
import { hasUnspacedScript } from '../../text/words/splitting/wrap.js';
import { compoundKey, languageKey, withoutAccents } from '../alias-keys.js';
import { languageOfEntry, plainEntry, wordEntry, wordOf } from '../lexicon.js';
import { docsOf, type PostingList, select, union } from '../postings/posting-list.js';
import type { PostingsReader } from '../postings/postings-reader.js';
import type { SearchWorkers } from '../tasks.js';

const MAX_LANGUAGES = 100;
const MAX_FORMS_PER_SCAN = 200;

const startsByWord = new LRUCache<string, string[]>({
  maxSize: 4 * 2 ** 20,
  sizeCalculation: (starts, id) => 100 + id.length + 50 * starts.length,
});

export interface Form {
  /** Under which it is listed. */
  key: string;
  /** Its postings on the pages of the languages in which it is a form, unless it is one in all. */
  only?: PostingList | undefined;
}

/** Finds the listed words that are another form or spelling of a typed one. */
export class FormFinder {
  private languages: Promise<string[]> | undefined;

  constructor(
    private readonly postings: PostingsReader,
    private readonly workers: SearchWorkers,
  ) {}

  /** By the word as it is written. */
  async formsOf(key: string): Promise<Map<string, Form>> {
    this.languages ??= this.wordsAt(wordEntry(languageKey('')), MAX_LANGUAGES).then((keys) =>
      keys.map((listed) => listed.slice(1)),
    );
    const [languages, plain] = [await this.languages, withoutAccents(key)];
    const starts = await this.aliasStartsOf(key, languages);
    const [respelled, compounds, ...stemmed] = await Promise.all([
      hasUnspacedScript(key) ? this.wordsAround(plain) : this.wordsAt(plainEntry(plain, ''), MAX_FORMS_PER_SCAN),
      this.wordsAt(wordEntry(compoundKey(plain, '')), MAX_FORMS_PER_SCAN),
      ...starts.map((start) => this.postings.lexicon(start, MAX_FORMS_PER_SCAN)),
    ]);

    const languagesByWord = new Map<string, Set<string>>();
    for (const entry of stemmed.flat())
      languagesByWord.set(wordOf(entry), (languagesByWord.get(wordOf(entry)) ?? new Set()).add(languageOfEntry(entry)));
    languagesByWord.delete(key);
    const forms = new Map<string, Form>();
    for (const [word, own] of languagesByWord)
      forms.set(word, { key: word, only: own.size < languages.length ? await this.listIn([...own], word) : undefined });
    for (const word of [plain, ...respelled]) forms.set(word, { key: word });
    for (const listed of compounds) forms.set(listed.slice(listed.indexOf(' ') + 1), { key: listed });
    forms.delete(key);
    return forms;
  }

  /** The words that start with `prefix` once accents and attachments are left out. */
  async respelledStartingWith(prefix: string, limit: number): Promise<string[]> {
    const plain = withoutAccents(prefix);
    const respelled = await this.wordsAt(plainEntry(plain, '').trimEnd(), limit);
    return [...respelled, ...(plain === prefix ? [] : await this.wordsAt(wordEntry(plain), limit))];
  }

  private async listIn(languages: string[], word: string): Promise<PostingList> {
    const list = await this.postings.read(word);
    const pages = await Promise.all(languages.map((tag) => this.postings.read(languageKey(tag), docsOf(list))));
    return select(list, docsOf(union(pages)));
  }

  /** The words that have `part` in them. */
  private async wordsAround(part: string): Promise<string[]> {
    const starts = [wordEntry(part), plainEntry(part, '').trimEnd()];
    return (await Promise.all(starts.map((start) => this.wordsAt(start, MAX_FORMS_PER_SCAN)))).flat();
  }

  /** Only a worker has the models. */
  private async aliasStartsOf(key: string, languages: string[]): Promise<string[]> {
    if (languages.length === 0) return [];
    const id = `${key} ${languages}`;
    const starts =
      startsByWord.get(id) ?? (await this.workers.run('aliasStarts', { key, languages }, { size: key.length }));
    startsByWord.set(id, starts);
    return starts;
  }

  private async wordsAt(start: string, limit: number): Promise<string[]> {
    return (await this.postings.lexicon(start, limit)).map(wordOf);
  }
}
