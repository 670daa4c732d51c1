import { tabulate } from './table/tabulate.js';
import type { WordTable } from './table/word-table.js';

/** Whole lines in one language, up to the start of the next run. The first starts at 0. */
export interface LanguageRun {
  start: number;
  language: string | null;
}

/** All the lines of a text that are in one language. */
export interface LanguagePart {
  language: string | null;
  text: string;
  table: WordTable;
}

/** The largest first. */
export function partsOf(text: string, table: WordTable, runs: readonly LanguageRun[]): LanguagePart[] {
  if (runs.length === 1) return [{ language: runs[0]?.language ?? null, text, table }];
  return [...new Set(runs.map(({ language }) => language))]
    .map((language) => {
      const own = runs
        .map((run, index) => (run.language === language ? text.slice(run.start, runs[index + 1]?.start) : ''))
        .join('');
      return { language, text: own, table: tabulate(own, table.hasDotlessI) };
    })
    .sort((a, b) => b.table.totalWords - a.table.totalWords);
}

/** For offsets that never go back. */
export function languageFinderOf(runs: readonly LanguageRun[]): (offset: number) => string | null {
  let run = 0;
  return (offset) => {
    while ((runs[run + 1]?.start ?? Number.POSITIVE_INFINITY) <= offset) run++;
    return runs[run]?.language ?? null;
  };
}
