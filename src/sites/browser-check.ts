import type { Warning } from '../text/warning.js';
import type { WordTable } from '../text/words/table/word-table.js';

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

export function browserWarningsOf({ pages, plainWords, renderedWords, addedWords }: BrowserCheck): Warning[] {
  const [added = 0, fewer = 0] = [addedWords, plainWords - renderedWords].map(
    (words) => words / Math.max(plainWords, 1),
  );
  if (added > TOLERANCE) return [{ code: 'BROWSER_SHOWS_MORE', pagesTried: pages, share: added }];
  return fewer > TOLERANCE ? [{ code: 'BROWSER_SHOWS_FEWER', pagesTried: pages, share: fewer }] : [];
}
