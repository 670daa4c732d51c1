import { LRUCache } from 'lru-cache';
import { hasUnspacedScript } from '../../text/words/splitting/wrap.js';
import { languageKey, plainKey, withoutAccents, wordOfAlias } from '../alias-keys.js';
import { wordEntry, wordOf } from '../lexicon.js';
import type { PostingsReader } from '../postings/postings-reader.js';
import type { SearchWorkers } from '../tasks.js';

const MAX_LANGUAGES = 100;
const MAX_FORMS_PER_SCAN = 200;

const startsByWord = new LRUCache<string, string[]>({
  maxSize: 4 * 2 ** 20,
  sizeCalculation: (starts, id) => 100 + id.length + 50 * starts.length,
});

const isCompound = (alias: string): boolean => wordOfAlias(alias).includes('-');

/** Finds the listed words that are another form or spelling of a typed one. */
export class FormFinder {
  private languages: Promise<string[]> | undefined;

  constructor(
    private readonly postings: PostingsReader,
    private readonly workers: SearchWorkers,
  ) {}

  /** For each such word, the keys that together list the pages on which it is a form of `key`. */
  async formsOf(key: string): Promise<Map<string, string[]>> {
    this.languages ??= this.scan(languageKey(''), MAX_LANGUAGES).then((keys) => keys.map((listed) => listed.slice(1)));
    const starts = await this.aliasStartsOf(key, await this.languages);
    const plain = withoutAccents(key);
    const [respelled, ...stemmed] = await Promise.all([
      hasUnspacedScript(key) ? this.wordsAround(plain) : this.scan(plainKey(plain, ''), MAX_FORMS_PER_SCAN),
      ...starts.map((start) => this.scan(start, MAX_FORMS_PER_SCAN)),
    ]);

    // A word has several stems in a language, and each lists the same pages.
    const byLanguage = new Map(stemmed.flat().map((alias) => [alias.slice(alias.indexOf(' ')), alias]));
    const forms = new Map<string, string[]>();
    for (const alias of byLanguage.values())
      forms.set(wordOfAlias(alias), [...(forms.get(wordOfAlias(alias)) ?? []), alias]);
    forms.set(plain, [plain]);
    // A compound with hyphens is no word, so it is listed only under its alias.
    for (const alias of respelled) forms.set(wordOfAlias(alias), [isCompound(alias) ? alias : wordOfAlias(alias)]);
    forms.delete(key);
    return forms;
  }

  /** The words that start with `prefix` once accents and attachments are left out. */
  async respelledStartingWith(prefix: string, limit: number): Promise<string[]> {
    const plain = withoutAccents(prefix);
    const respelled = await this.scan(plainKey(plain, '').trimEnd(), limit);
    return [
      ...respelled.filter((alias) => !isCompound(alias)).map(wordOfAlias),
      ...(plain === prefix ? [] : await this.scan(plain, limit)),
    ];
  }

  /** The words that have `part` in them. */
  private async wordsAround(part: string): Promise<string[]> {
    const starts = [part, plainKey(part, '').trimEnd()];
    return (await Promise.all(starts.map((start) => this.scan(start, MAX_FORMS_PER_SCAN)))).flat();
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

  private async scan(start: string, limit: number): Promise<string[]> {
    return (await this.postings.lexicon(wordEntry(start), limit)).map(wordOf);
  }
}
