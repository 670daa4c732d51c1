import type { Match } from '../../text/words/terms.js';
import type { TaskInput, TaskResult } from '../../workers/workers.js';
import type { TextSource } from '../open-text.js';
import type { Requester } from '../requester.js';
import type { PageWorkers } from '../tasks.js';
import type { CorpusInput, corpusTasks } from './corpus-tasks.js';

type Tasks = Omit<typeof corpusTasks, 'prepare'>;
export type CorpusQuestion = keyof Tasks;
export type QuestionOptions<Name extends CorpusQuestion> = Omit<TaskInput<Tasks[Name]>, keyof CorpusInput>;
export type CorpusAnswer<Name extends CorpusQuestion> = TaskResult<Tasks[Name]>;

/** What a question needs of its texts. */
export interface Needs {
  match: Match;
  keys: readonly string[];
  /** Their segments, and so not their tables. */
  segments: boolean;
}

export function needsOf(options: Partial<Needs> & { key?: string }, segments: boolean): Needs {
  const { match = 'WORD', key, keys = key ? [key] : [] } = options;
  return { match, keys, segments };
}

/** The text of one page, or those of a site count. */
export interface Corpus {
  /** The work of going through it, as the size of a text that takes as long. */
  sizeFor(needs: Needs): number;
  /** In the order of their addresses. */
  texts(needs: Needs): Promise<TextSource[]>;
  readonly timeoutMs?: number;
}

/** Sorting into bands takes about this many times as long as a search. */
export const SEGMENTS_WEIGHT = 4;

/** Has a worker answer a question about a corpus, and charges it by its size. */
export async function askCorpus<Name extends CorpusQuestion>(
  { workers, requester }: { workers: PageWorkers; requester: Requester },
  corpus: Corpus,
  name: Name,
  options: QuestionOptions<Name>,
  others: readonly Corpus[] = [],
): Promise<CorpusAnswer<Name>> {
  const needs = needsOf(options, name === 'xliff');
  const size =
    [corpus, ...others].reduce((sum, one) => sum + one.sizeFor(needs), 0) * (needs.segments ? SEGMENTS_WEIGHT : 1);
  await requester.billing.work(size, 'count');
  const [texts, ...rest] = await Promise.all([corpus, ...others].map((one) => one.texts(needs)));
  const { callerId, signal } = requester;
  const input = { ...options, texts, others: rest.flat() } as never;
  const limits = { size, callerId, signal, ...(corpus.timeoutMs && { timeoutMs: corpus.timeoutMs }) };
  return workers.run(name, input, limits) as Promise<CorpusAnswer<Name>>;
}
