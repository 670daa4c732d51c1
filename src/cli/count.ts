import { WordwireError } from '../base/errors.js';
import type { Flags } from '../config/load-settings.js';
import { keysOf, pageRequestOf } from '../pages/input.js';
import { type DetailResult, PageDetails } from '../pages/page-details.js';
import { unlimitedRequester } from '../pages/requester.js';
import { viewOf } from '../pages/view.js';
import { isLocal, readLocalPage } from './local-page.js';
import { type FormatFlags, printJson, printRows, remark } from './output.js';
import { withCounting } from './session.js';
import { type ViewFlags, viewArgumentsOf } from './view-flags.js';

const MAX_CONTEXTS = 1000;
const WORDS_AROUND = 6;

export interface CountFlags extends Flags, FormatFlags, ViewFlags {
  top: number;
  skipStopWords?: boolean;
  context?: boolean;
}

export function count(target: string, words: string[], flags: CountFlags): Promise<void> {
  const keys = keysOf(words);
  if (flags.context && keys.length === 0)
    throw new WordwireError('BAD_USER_INPUT', '--context needs a word to look for.');
  const view = viewOf(viewArgumentsOf(flags));
  return withCounting(flags, async (services) => {
    const { pages, counter, workers } = services;
    const requester = unlimitedRequester();
    const page = await (isLocal(target)
      ? pages.readFor(await readLocalPage(target, services), view, requester)
      : pages.get({ ...pageRequestOf({ uri: target }), view }, requester));
    const details = new PageDetails(page, view, workers, requester);
    const { table, warnings } = details.counted;
    const counts =
      keys.length > 0
        ? (await Promise.all(counter.countOn(page, view, keys, requester))).map(({ count }, index) => ({
            word: words[index] ?? '',
            count,
          }))
        : (
            await details.get('topWords', { first: flags.top, offset: 0, skipStopWords: flags.skipStopWords ?? false })
          ).map(({ word, count }) => ({
            word,
            count,
          }));
    const contexts = [];
    for (const key of flags.context ? keys : [])
      contexts.push(await details.get('contexts', { key, first: MAX_CONTEXTS, offset: 0, words: WORDS_AROUND }));

    for (const { message } of warnings) remark(`warning: ${message}`);
    if (flags.context && counts.some((entry) => entry.count > MAX_CONTEXTS))
      remark(`warning: Only the first ${MAX_CONTEXTS} contexts of a word are shown.`);
    report(flags, details, counts, contexts);
    if (!flags.json && !flags.csv) remark(`${table.totalWords} words, ${table.distinctWords} distinct`);
  });
}

type Contexts = DetailResult<'contexts'>;

function report(
  flags: CountFlags,
  { page, counted }: PageDetails,
  counts: { word: string; count: number }[],
  contexts: Contexts[],
): void {
  if (flags.json) {
    const { title, encoding } = page.body.description;
    const { totalWords, distinctWords } = counted.table;
    const entries = counts.map((entry, index) => ({ ...entry, contexts: contexts[index] }));
    printJson({
      uri: page.head.finalUri,
      title,
      encoding,
      totalWords,
      distinctWords,
      warnings: counted.warnings,
      counts: entries,
    });
  } else if (flags.context) {
    const rows = counts.flatMap(({ word, count }, index) => {
      const found =
        contexts[index]?.map(({ left, match, right }) => [word, count, left.trim(), match, right.trim()]) ?? [];
      return found.length > 0 ? found : [[word, count, '', '', '']];
    });
    printRows(flags, ['word', 'count', 'left', 'match', 'right'], rows, ['left']);
  } else {
    printRows(
      flags,
      ['word', 'count'],
      counts.map(({ word, count }) => [word, count]),
    );
  }
}
