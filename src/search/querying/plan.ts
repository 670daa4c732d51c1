import { LRUCache } from 'lru-cache';
import { badInput } from '../../base/errors.js';
import { withDotlessI } from '../../text/words/fold.js';
import { requestKey, termKey } from '../../text/words/terms.js';
import { isAliasKey } from '../alias-keys.js';
import { isShortened, listedKey, wordEntry, wordOf } from '../lexicon.js';
import { type PostingList, STRIDE } from '../postings/posting-list.js';
import type { PostingsReader } from '../postings/postings-reader.js';
import type { Label } from '../stores.js';
import type { Corrector } from './corrections.js';
import type { FormFinder } from './form-finder.js';
import { type Query, type Term, wordsIn } from './query.js';

const MAX_BYTES = 4 * 2 ** 20;
const BYTES_PER_ENTRY = 400;

/** What searches have found out that holds until the index next changes. */
export class SearchMemory {
  /** What a typed word stands for: itself and its other forms. */
  readonly optionsByWord = new LRUCache<string, Option[]>({
    maxSize: MAX_BYTES,
    sizeCalculation: (options, word) =>
      options.reduce((bytes, { only }) => bytes + BYTES_PER_ENTRY + (only?.byteLength ?? 0), 2 * word.length),
  });
  readonly labelsByDoc = new LRUCache<number, Label>({
    maxSize: MAX_BYTES,
    sizeCalculation: ({ uri, title }) => BYTES_PER_ENTRY + 2 * (uri.length + (title?.length ?? 0)),
  });
}

const MAX_PREFIX_WORDS = 5000;
export const CORRECTION_DISTANCE = 64;

export interface CorrectionOptions {
  /** AUTO corrects only a word that no page has. */
  typos: 'AUTO' | 'ALWAYS' | 'NEVER';
  soundsLike: boolean;
}

export interface Correction {
  from: string;
  to: string;
  by: 'SPELLING' | 'SOUND';
}

/** One way for a page to satisfy a clause. */
export interface Option {
  label: string;
  /** The listed words, any of which matches. */
  keys: string[];
  /** For a phrase: its key, and the words, each in any of its spellings, that a page must all have before its text is worth reading. */
  phrase?: { key: string; words: string[][] };
  /** On how many pages it is, or for a prefix or phrase an upper bound. */
  frequency: number;
  /** The listed word, when this is another form of what was typed. */
  form?: string;
  /** Its postings, if it is a form on only some of the pages that have it. */
  only?: PostingList | undefined;
  correction?: Correction;
}

/** How far an option is from what was typed. A correction is further than any number of other forms. */
export const distanceOf = ({ form, correction }: Option): number =>
  correction ? CORRECTION_DISTANCE : Number(form !== undefined);

export interface Plan {
  /** In each, the options as typed come first, then other forms, then corrections. */
  clauses: Option[][];
  excluded: Option[];
}

/** What is typed with a capital I is listed under one key for Turkish pages, and another for the rest. */
function keysOf(typed: string): string[] {
  return (typed.includes('I') ? [typed, withDotlessI(typed)] : [typed])
    .map((text) => listedKey(termKey(text)))
    .filter((key, index, keys) => keys.indexOf(key) === index && !isAliasKey(key));
}

/** Looks a query's terms up in the vocabulary: what prefixes stand for, what slips meant, how common each is. */
export class Planner {
  constructor(
    private readonly postings: PostingsReader,
    private readonly corrector: Corrector,
    private readonly options: CorrectionOptions,
    private readonly forms: FormFinder,
    private readonly optionsByWord: SearchMemory['optionsByWord'],
  ) {}

  async plan(query: Query): Promise<Plan> {
    const [clauses, excluded] = await Promise.all([
      Promise.all(query.clauses.map((terms) => this.clauseOf(terms))),
      Promise.all(query.excluded.map((term) => this.uncorrectedOptions(term))),
    ]);
    return { clauses, excluded: excluded.flat() };
  }

  private async clauseOf(terms: Term[]): Promise<Option[]> {
    if (terms.length === 1) return this.optionsOf(terms[0] as Term);
    const options = (await Promise.all(terms.map((term) => this.optionsOf(term)))).flat();
    return options.sort((a, b) => distanceOf(a) - distanceOf(b));
  }

  private async optionsOf(term: Term): Promise<Option[]> {
    const found = await this.uncorrectedOptions(term);
    const { typos, soundsLike } = this.options;
    const wantsSpelling = typos === 'ALWAYS' || (typos === 'AUTO' && found.every(({ frequency }) => frequency === 0));
    if (term.kind !== 'word' || term.isExact || !(wantsSpelling || soundsLike)) return found;

    const { corrector } = this;
    const spelled = wantsSpelling ? await corrector.bySpelling(term.key) : [];
    const near = new Set([...spelled, ...(soundsLike ? await corrector.bySound(term.key) : [])]);
    const keys = [...near];
    const [frequencies, spellings] = await Promise.all([
      this.postings.frequencies(keys),
      this.postings.spellings(keys),
    ]);
    const corrected = keys.map((key, index): Option => {
      const to = spellings[index] ?? key;
      const correction = { from: term.text, to, by: spelled.includes(key) ? 'SPELLING' : 'SOUND' } as const;
      return { label: to, keys: [key], frequency: frequencies[index] ?? 0, correction };
    });
    // A near spelling may be a form of the word on some pages, and only near on those of another language.
    const addsPages = ({ keys: [key], frequency }: Option): boolean =>
      !found.some((option) => option.form === key && option.frequency >= frequency);
    return [...found, ...corrected.filter(addsPages)];
  }

  private async uncorrectedOptions(term: Term): Promise<Option[]> {
    if (term.kind !== 'word' || term.isExact || isShortened(term.key)) return [await this.typedOption(term)];
    const known = this.optionsByWord.get(term.text);
    if (known) return known;
    const options = await this.formOptions(term);
    this.optionsByWord.set(term.text, options);
    return options;
  }

  private async formOptions(term: Term): Promise<Option[]> {
    const typed = await this.typedOption(term);
    const forms = [...(await this.forms.formsOf(term.key))].filter(([word]) => !typed.keys.includes(word));
    if (forms.length === 0) return [typed];
    const [frequencies, spellings] = await Promise.all([
      this.postings.frequencies(forms.map(([, { key }]) => key)),
      this.postings.spellings(forms.map(([word]) => word)),
    ]);
    const others = forms.map(([form, { key, only }], index) => ({
      label: spellings[index] ?? form,
      keys: [key],
      form,
      only,
      frequency: only ? only.length / STRIDE : (frequencies[index] ?? 0),
    }));
    return [typed, ...others.filter(({ frequency }) => frequency > 0)];
  }

  private async typedOption({ kind, text: label, key }: Term): Promise<Option> {
    const keys = kind === 'prefix' ? await this.wordsStartingWith(key, label) : keysOf(label);
    const frequency = await this.frequencyOf(keys);
    if (kind !== 'phrase') return { label, keys, frequency };
    // A page may hold the whole phrase as one word, as dictionaries split by context.
    const phrase = { key: requestKey(label, 'WORD'), words: wordsIn(label).map(keysOf) };
    const rarest = Math.min(...(await Promise.all(phrase.words.map((word) => this.frequencyOf(word)))));
    return { label, keys, phrase, frequency: frequency + rarest };
  }

  private async wordsStartingWith(prefix: string, typed: string): Promise<string[]> {
    const [entries, respelled] = await Promise.all([
      this.postings.lexicon(wordEntry(listedKey(prefix)), MAX_PREFIX_WORDS + 1),
      this.forms.respelledStartingWith(listedKey(prefix), MAX_PREFIX_WORDS + 1),
    ]);
    if (Math.max(entries.length, respelled.length) <= MAX_PREFIX_WORDS)
      return [...new Set([...entries.map(wordOf), ...respelled])];
    throw badInput(`${typed} matches more than ${MAX_PREFIX_WORDS} words. Type a longer prefix.`);
  }

  private async frequencyOf(keys: string[]): Promise<number> {
    return (await this.postings.frequencies(keys)).reduce((sum, pages) => sum + pages, 0);
  }
}
