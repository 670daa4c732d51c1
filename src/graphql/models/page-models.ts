import type { Warning } from '../../formats/warning.js';
import { mayStandInsideWords } from '../../pages/count-warnings.js';
import type { Count } from '../../pages/counter.js';
import type { PageRequest } from '../../pages/page.js';
import type { DetailResult, PageDetails } from '../../pages/page-details.js';
import type { Hit } from '../../search/searcher.js';
import type { Snippet } from '../../search/snippet.js';
import type { Match, Terms } from '../../words/terms.js';
import type { Operation } from '../operation.js';
import type { Doubts } from './comparing.js';

export interface PageModel {
  /** As requested. */
  uri: string;
  request: PageRequest;
  details: PageDetails;
  /** Set by a field that counts forms, whose doubts the page's warnings then include. */
  countsForms?: boolean;
  doubts: Doubts;
}

export type HitModel = Hit & { snippet?: Promise<Snippet> };

/** What the counts of one field have in common. */
export interface CountedWords {
  uri: string;
  words: readonly string[];
  match: Match;
  /** For each word. They are found when the first is asked for. */
  forms(): Promise<DetailResult<'spellings'>>;
  /** The same, for a word that may stand inside others. */
  insideWordsWarnings(index: number): Promise<Warning[]> | undefined;
}

export interface WordCountModel extends Pick<Count, 'count' | 'source' | 'basis'> {
  uri: string;
  word: string;
  index: number;
  fetchedAt: number;
  previousCount: number | null;
  list: CountedWords;
}

export function countedWordsOf(
  { uri, words }: { uri: string; words: readonly string[] },
  terms: Terms,
  { answer }: Operation,
  loadDetails: () => PageDetails | Promise<PageDetails>,
): CountedWords {
  let forms: Promise<DetailResult<'spellings'>> | undefined;
  let inside: Promise<Warning[][]> | undefined;
  const findInside = async (): Promise<Warning[][]> => (await loadDetails()).insideWordsWarnings(terms);
  const findForms = async (): Promise<DetailResult<'spellings'>> => (await loadDetails()).formsOf(terms);
  return {
    uri,
    words,
    match: terms.match,
    forms() {
      forms ??= answer.make(findForms);
      return forms;
    },
    insideWordsWarnings(index) {
      if (!mayStandInsideWords(terms.keys[index] ?? '', terms.match)) return undefined;
      inside ??= findInside();
      return inside.then((all) => all[index] ?? []);
    },
  };
}

export function wordCountOf(
  list: CountedWords,
  index: number,
  { count, source, stamp, basis }: Count,
  previousCount: number | null = null,
): WordCountModel {
  const word = list.words[index] ?? '';
  return { uri: list.uri, word, index, count, source, fetchedAt: stamp.fetchedAt, previousCount, basis, list };
}
