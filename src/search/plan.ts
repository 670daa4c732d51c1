import { WordwireError } from '../base/errors.js';
import type { Corrector } from './corrections.js';
import { listedKey, prefixScan, wordOf } from './lexicon.js';
import type { PostingsReader } from './metered-postings.js';
import type { Query, Term } from './query.js';
import type { IndexState } from './stores.js';

const MAX_PREFIX_WORDS = 5000;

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
  /** For a phrase: its key, and the words that a page must all have before its text is worth reading. */
  phrase?: { key: string; words: string[] };
  /** On how many pages it is, or for a prefix or phrase an upper bound. */
  frequency: number;
  correction?: Correction;
}

export interface Plan {
  /** In each, the exact options come before the corrected ones. */
  clauses: Option[][];
  excluded: Option[];
}

/** Looks a query's terms up in the vocabulary: what prefixes stand for, what slips meant, how common each is. */
export class Planner {
  constructor(
    private readonly postings: PostingsReader,
    private readonly state: IndexState,
    private readonly corrector: Corrector,
    private readonly options: CorrectionOptions,
  ) {}

  async plan(query: Query): Promise<Plan> {
    const [clauses, excluded] = await Promise.all([
      Promise.all(query.clauses.map((terms) => this.clauseOf(terms))),
      Promise.all(query.excluded.map((term) => this.exactOption(term))),
    ]);
    return { clauses, excluded };
  }

  private async clauseOf(terms: Term[]): Promise<Option[]> {
    if (terms.length === 1) return this.optionsOf(terms[0] as Term);
    const options = (await Promise.all(terms.map((term) => this.optionsOf(term)))).flat();
    return options.sort((a, b) => Number('correction' in a) - Number('correction' in b));
  }

  private async optionsOf(term: Term): Promise<Option[]> {
    const exact = await this.exactOption(term);
    const { typos, soundsLike } = this.options;
    const wantsSpelling = typos === 'ALWAYS' || (typos === 'AUTO' && exact.frequency === 0);
    if (term.kind !== 'word' || term.isExact || !(wantsSpelling || soundsLike)) return [exact];

    const { corrector } = this;
    const spelled = wantsSpelling ? await corrector.bySpelling(term.key) : [];
    const keys = [...new Set([...spelled, ...(soundsLike ? await corrector.bySound(term.key) : [])])];
    const [frequencies, spellings] = await Promise.all([
      this.frequenciesOf(keys),
      this.postings.spellings(this.state, keys),
    ]);
    const corrected = keys.map((key, index): Option => {
      const to = spellings[index] ?? key;
      const correction = { from: term.text, to, by: index < spelled.length ? 'SPELLING' : 'SOUND' } as const;
      return { label: to, keys: [key], frequency: frequencies[index] ?? 0, correction };
    });
    return [exact, ...corrected];
  }

  private async exactOption({ kind, text: label, key, words }: Term): Promise<Option> {
    const keys = kind === 'prefix' ? await this.wordsStartingWith(key, label) : [listedKey(key)];
    const frequency = (await this.frequenciesOf(keys)).reduce((sum, pages) => sum + pages, 0);
    if (kind !== 'phrase') return { label, keys, frequency };
    // A page may hold the whole phrase as one word, as dictionaries split by context.
    const phrase = { key, words: words.map(listedKey) };
    return { label, keys, phrase, frequency: frequency + Math.min(...(await this.frequenciesOf(phrase.words))) };
  }

  private async wordsStartingWith(prefix: string, typed: string): Promise<string[]> {
    const entries = await this.postings.lexicon(this.state, prefixScan(listedKey(prefix)), MAX_PREFIX_WORDS + 1);
    if (entries.length <= MAX_PREFIX_WORDS) return entries.map(wordOf);
    throw new WordwireError(
      'BAD_USER_INPUT',
      `${typed} stands for more than ${MAX_PREFIX_WORDS} words. Type more of it.`,
    );
  }

  private frequenciesOf(keys: string[]): Promise<number[]> {
    return this.postings.frequencies(this.state, keys);
  }
}
