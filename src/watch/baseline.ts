import { siteOf } from '../net/fetch/page-url.js';
import { type FoundPage, isRendered, warningsOfPage } from '../pages/page.js';
import { WHOLE_PAGE } from '../pages/view.js';
import type { Warning } from '../text/warning.js';
import type { WordTable } from '../text/words/table/word-table.js';

/** On a smaller page, an ordinary edit changes half of the words. */
const MIN_WORDS = 30;
const SAMPLE_SIZE = 200;
const MAX_SAMPLED_LENGTH = 60;

/** What a watch remembers of the last version that it reported. It is small, as a stored watch keeps it on disk. */
export interface Baseline {
  version: string;
  finalUri: string;
  totalWords: number;
  isEmpty: boolean;
  isLogin: boolean;
  isRendered: boolean;
  /** Evenly spaced occurrences of its words: `['otter', 3]` stands for the third otter. */
  sample: [key: string, occurrence: number][];
}

function sampleOf(table: WordTable): Baseline['sample'] {
  const step = Math.max(table.totalWords / SAMPLE_SIZE, 1);
  const sample: Baseline['sample'] = [];
  for (let [row, passed, next] = [0, 0, step / 2]; row < table.distinctWords; passed += table.countAt(row++)) {
    for (; next < passed + table.countAt(row); next += step)
      sample.push([table.entry(row).key, Math.floor(next - passed) + 1]);
  }
  return sample.filter(([key]) => key.length <= MAX_SAMPLED_LENGTH);
}

export function baselineOf(page: FoundPage): Baseline {
  const { table, warnings } = page.body.countedText(WHOLE_PAGE);
  return {
    version: page.head.version,
    finalUri: page.head.finalUri,
    totalWords: table.totalWords,
    isEmpty: warnings.some(({ code }) => code === 'EMPTY_PAGE' || code === 'SCRIPT_SHELL'),
    isLogin: warningsOfPage(page, WHOLE_PAGE).some(({ code }) => code === 'LOGIN_PAGE'),
    isRendered: isRendered(page),
    sample: sampleOf(table),
  };
}

/** A move to https, a closing slash or a session's id in the query leads to no other page. */
function placeOf(uri: string): string {
  const url = new URL(uri);
  return siteOf(url) + url.pathname.replace(/;.*|\/$/, '');
}

/** The warning for a page that is no longer the one in `baseline`, if it is not. */
export function replacementOf({ totalWords, finalUri, sample }: Baseline, page: FoundPage): Warning | undefined {
  if (totalWords < MIN_WORDS) return undefined;
  if (placeOf(page.head.finalUri) !== placeOf(finalUri)) return { code: 'PAGE_REPLACED', finalUri: page.head.finalUri };
  const { table } = page.body.countedText(WHOLE_PAGE);
  const gone = sample.filter(([key, occurrence]) => table.count(key) < occurrence);
  return gone.length > sample.length / 2 ? { code: 'PAGE_REPLACED' } : undefined;
}
