import { fold } from '../words/fold.js';
import type { FormIndex, FormPart } from '../words/forms/form-index.js';
import type { LanguagePart } from '../words/language-runs.js';
import type { WordEntry, WordFrequency, WordTable } from '../words/table/word-table.js';
import { capitalsAmong } from './capitals.js';
import { stopWordTestOf } from './language.js';

export interface Keyword {
  word: string;
  count: number;
  otherCount: number;
  logLikelihood: number;
  logRatio: number;
}

/** The words that one text uses more than another, or less: Rayson and Garside's log-likelihood, and Hardie's log ratio. */
export function keywordsOf(own: WordList, other: WordList, isLacking: boolean, first: number): Keyword[] {
  const [total, otherTotal] = [own.totalWords, other.totalWords];
  const using = isLacking ? other : own;
  const keywords: Keyword[] = [];
  for (const [key, { word }] of using.words) {
    const [count, otherCount] = [own.words.get(key)?.count ?? 0, other.words.get(key)?.count ?? 0];
    const lead = count * otherTotal - otherCount * total;
    if ((isLacking ? -lead : lead) <= 0 || using.skips(key)) continue;
    const rate = (count + otherCount) / (total + otherTotal);
    const surprise = (seen: number, among: number): number => (seen > 0 ? seen * Math.log(seen / (among * rate)) : 0);
    const logLikelihood = 2 * (surprise(count, total) + surprise(otherCount, otherTotal));
    const logRatio = Math.log2((count || 0.5) / total / ((otherCount || 0.5) / otherTotal));
    keywords.push({ word, count, otherCount, logLikelihood, logRatio });
  }
  return keywords.sort(byFigure(({ logLikelihood }) => logLikelihood)).slice(0, first);
}

/** Words that first turn up after so many distinct ones are left out. */
const MAX_DISTINCT_WORDS = 3_000_000;

/** Which words a list leaves out. */
export interface WordFilter {
  skipStopWords: boolean;
  /** As `requestKey` gives them. */
  skip?: readonly string[] | undefined;
  skipNumbers?: boolean | undefined;
}

export type WordTest = (key: string, spelling: string) => boolean;

/** Tells the words of a table that the user has asked to leave out. With `baseOf`, their forms too. */
export function ownStopWordTestOf(
  { skip = [], skipNumbers }: WordFilter,
  table: WordTable,
  baseOf?: (key: string) => string | undefined,
): WordTest | undefined {
  if (skip.length === 0 && !skipNumbers) return undefined;
  const keys = new Set(skip.map((key) => table.keyOf(key)).flatMap((key) => [key, baseOf?.(key) ?? key]));
  return (key) => keys.has(key) || (skipNumbers === true && !/\p{L}/u.test(key));
}

/** The words in capitals that stay in a list without stop words, unless the user has asked to leave them out. */
export function keptCapitalsIn(
  text: string,
  table: WordTable,
  isStopWord: (key: string) => boolean,
  filter: WordFilter,
): WordFrequency[] {
  const isOwn = ownStopWordTestOf(filter, table);
  return capitalsAmong(text, (key) => isStopWord(key) && !isOwn?.(key, key));
}

/** The test for the bases of one language of a page. */
function baseTestOf(filter: WordFilter, part: FormPart): WordTest {
  const isOwn = ownStopWordTestOf(filter, part.words, (key) => part.likeliestBaseOf(key));
  const isStopWord = filter.skipStopWords ? stopWordTestOf(part.packed.language) : () => false;
  return (base, spelling) =>
    isOwn?.(base, spelling) || isStopWord(fold(spelling)) || (part.packed.kind === 'lemmas' && isStopWord(base));
}

interface Listed extends WordFrequency {
  /** How often it stands where the filter leaves it out. */
  skipped: number;
  /** It is listed only while stop words are left out, as it is part of another entry's count. */
  isCapitals?: boolean;
  /** No word has it as its likeliest base, so it is only counted, in case one in another text does. */
  isUnlisted?: boolean;
}

const inOrder = (a: string, b: string): number => (a < b ? -1 : Number(a > b));

/** By a figure, the highest first, and then by spelling. */
export const byFigure =
  <Row extends { word: string }>(figureOf: (row: Row) => number) =>
  (a: Row, b: Row): number =>
    figureOf(b) - figureOf(a) || inOrder(a.word, b.word);

/** The words of any number of texts, added up by their keys or their bases. */
export class WordList {
  totalWords = 0;
  readonly words = new Map<string, Listed>();

  constructor(private readonly filter: WordFilter) {}

  addWords(parts: readonly LanguagePart[]): void {
    for (const { language, text, table } of parts) {
      const isOwn = ownStopWordTestOf(this.filter, table);
      const isStopWord = this.filter.skipStopWords ? stopWordTestOf(language) : undefined;
      this.totalWords += table.totalWords;
      for (const entry of table.entries())
        this.add(entry, Boolean(isOwn?.(entry.key, entry.word) || isStopWord?.(entry.key)));
      this.addCapitals(text, table, language);
    }
  }

  /** Each entry gets the count that `match: FORMS` gives for it. */
  addForms(forms: FormIndex, text: () => string): void {
    for (const part of forms.parts) {
      const [skips, listed] = [baseTestOf(this.filter, part), new Set(part.packed.likeliest)];
      this.totalWords += part.words.totalWords;
      for (let row = 0; row < part.bases.distinctWords; row++) {
        const { key, word } = part.bases.entry(row);
        this.add({ key, word, count: part.countFor(fold(word), key) }, skips(key, word), !listed.has(row));
      }
    }
    const [main] = forms.parts;
    if (main && this.filter.skipStopWords) this.addCapitals(text(), main.words, main.packed.language);
  }

  /** A word that is mostly a stop word also stands on lines whose language is another, or could not be told. */
  skips(key: string): boolean {
    const word = this.words.get(key);
    return word !== undefined && (word.isUnlisted || 2 * word.skipped >= word.count);
  }

  listed(isFiltered = true): Listed[] {
    return [...this.words].flatMap(([key, word]) => ((isFiltered ? this.skips(key) : word.isCapitals) ? [] : word));
  }

  /** Equal counts are in the order of the alphabet. */
  top(first: number, isFiltered = true): (WordFrequency & { share: number })[] {
    return this.listed(isFiltered)
      .sort(byFigure(({ count }) => count))
      .slice(0, first)
      .map(({ word, count }) => ({ word, count, share: count / this.totalWords }));
  }

  private addCapitals(text: string, table: WordTable, language: string | null): void {
    if (!this.filter.skipStopWords) return;
    for (const { word, count } of keptCapitalsIn(text, table, stopWordTestOf(language), this.filter))
      this.add({ key: word, word, count }, false).isCapitals = true;
  }

  private add({ key, word, count }: WordEntry, isSkipped: boolean, isUnlisted = false): Listed {
    const listed = this.words.get(key) ?? { word, count: 0, skipped: 0, isUnlisted };
    if (listed.count === 0 && this.words.size < MAX_DISTINCT_WORDS) this.words.set(key, listed);
    if (listed.isUnlisted && !isUnlisted) Object.assign(listed, { word, isUnlisted });
    listed.count += count;
    if (isSkipped) listed.skipped += count;
    return listed;
  }
}
