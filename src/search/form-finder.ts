import { aliasKey, languageKey, plainKey, withoutAccents, wordOfAlias } from './alias-keys.js';
import { prefixScan, wordOf } from './lexicon.js';
import type { PostingsReader } from './metered-postings.js';
import type { IndexState } from './stores.js';

const MAX_LANGUAGES = 100;
const MAX_FORMS_PER_SCAN = 200;

let aliases: typeof import('./aliases.js') | undefined;

/** Finds the listed words that are another form or spelling of a typed one. */
export class FormFinder {
  private languages: Promise<string[]> | undefined;

  constructor(
    private readonly postings: PostingsReader,
    private readonly state: IndexState,
  ) {}

  /** For each such word, the keys that together list the pages on which it is a form of `key`. */
  async formsOf(key: string): Promise<Map<string, string[]>> {
    this.languages ??= this.scan(languageKey(''), MAX_LANGUAGES).then((keys) => keys.map((listed) => listed.slice(1)));
    const languages = await this.languages;
    // The stemmers are slow to load, and an index may have no use for them.
    if (languages.length > 0) aliases ??= await import('./aliases.js');
    const plain = withoutAccents(key);
    const starts = languages.flatMap(
      (tag) => aliases?.searchStemsOf(key, tag).map((stem) => aliasKey(stem, tag, '')) ?? [],
    );
    const [respelled = [], ...stemmed] = await Promise.all(
      [plainKey(plain, ''), ...starts].map((start) => this.scan(start, MAX_FORMS_PER_SCAN)),
    );

    // A word has up to two stems in a language, and each lists the same pages.
    const byLanguage = new Map(stemmed.flat().map((alias) => [alias.slice(alias.indexOf(' ')), alias]));
    const forms = new Map<string, string[]>();
    for (const alias of byLanguage.values())
      forms.set(wordOfAlias(alias), [...(forms.get(wordOfAlias(alias)) ?? []), alias]);
    for (const word of [plain, ...respelled.map(wordOfAlias)]) forms.set(word, [word]);
    forms.delete(key);
    return forms;
  }

  /** The words that start with `prefix` once accents and attachments are left out. */
  async respelledStartingWith(prefix: string, limit: number): Promise<string[]> {
    const plain = withoutAccents(prefix);
    const respelled = await this.scan(plainKey(plain, '').trimEnd(), limit);
    return [...respelled.map(wordOfAlias), ...(plain === prefix ? [] : await this.scan(plain, limit))];
  }

  private async scan(start: string, limit: number): Promise<string[]> {
    return (await this.postings.lexicon(this.state, prefixScan(start), limit)).map(wordOf);
  }
}
