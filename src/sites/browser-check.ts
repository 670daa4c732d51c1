import type { WordTable } from '../words/table/word-table.js';

const MAX_PAGES = 5;
/** A smaller difference is not worth a warning. */
const TOLERANCE = 0.05;

/** How some pages in a browser differ from their HTML. */
export interface BrowserCheck {
  pages: number;
  plainWords: number;
  renderedWords: number;
  /** The words of the rendered pages that the HTML lacks. */
  addedWords: number;
}

/** A few pages, spread over all. */
export function sampleOf(uris: readonly string[]): string[] {
  const length = Math.min(uris.length, MAX_PAGES);
  return Array.from({ length }, (_, index) => uris[Math.floor(((index + 0.5) * uris.length) / length)] ?? '');
}

export function checkOf(plain: WordTable, rendered: WordTable): BrowserCheck {
  let addedWords = 0;
  for (const { key, count } of rendered.entries()) addedWords += Math.max(count - plain.count(key), 0);
  return { pages: 1, plainWords: plain.totalWords, renderedWords: rendered.totalWords, addedWords };
}

export function sumOfChecks(checks: readonly BrowserCheck[]): BrowserCheck | undefined {
  if (checks.length === 0) return undefined;
  const sum = (figure: keyof BrowserCheck): number => checks.reduce((total, check) => total + check[figure], 0);
  return {
    pages: sum('pages'),
    plainWords: sum('plainWords'),
    renderedWords: sum('renderedWords'),
    addedWords: sum('addedWords'),
  };
}

/** A `gap` makes a count incomplete, and a `remark` does not. */
export function findingOf(check: BrowserCheck | undefined): { gap?: string; remark?: string } {
  if (!check) return {};
  const { pages, plainWords, renderedWords, addedWords } = check;
  const [added, fewer] = [addedWords, plainWords - renderedWords].map((words) => words / Math.max(plainWords, 1));
  const finding = (share: number, what: string): string =>
    `On ${pages === 1 ? 'the page' : `${pages} pages`} tried, a browser shows ${Math.round(100 * share)}% ${what}. ` +
    'To count what it shows, set render to always.';
  if (added && added > TOLERANCE) return { gap: finding(added, 'more words, which the HTML lacks') };
  return fewer && fewer > TOLERANCE ? { remark: finding(fewer, 'fewer words than the HTML has') } : {};
}
