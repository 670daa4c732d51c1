import { WordwireError } from '../base/errors.js';
import type { Flags } from '../config/load-settings.js';
import { keysOf, pageRequestOf } from '../pages/input.js';
import { PageDetails } from '../pages/page-details.js';
import { isLocal, readLocalPage } from './local-page.js';
import { type FormatFlags, printJson, printRows, remark } from './output.js';
import { withCounting } from './session.js';

const MAX_CONTEXTS = 1000;
const WORDS_AROUND = 6;

export interface CountFlags extends Flags, FormatFlags {
  main?: boolean;
  top: number;
  skipStopWords?: boolean;
  context?: boolean;
}

export function count(target: string, words: string[], flags: CountFlags): Promise<void> {
  const keys = keysOf(words);
  if (flags.context && keys.length === 0)
    throw new WordwireError('BAD_USER_INPUT', '--context needs a word to look for.');
  const scope = flags.main ? 'MAIN' : 'PAGE';
  return withCounting(flags, async (reading) => {
    const { pages, counter, workers } = reading;
    const page = await (isLocal(target)
      ? pages.readFor(await readLocalPage(target, reading), scope)
      : pages.get(pageRequestOf({ uri: target, scope }), { signal: new AbortController().signal }));
    const view = new PageDetails(page, scope, workers);
    const { table, warnings } = view.reading;
    const counts =
      keys.length > 0
        ? (await Promise.all(counter.countOn(page, scope, keys))).map(({ count }, index) => ({
            word: words[index] ?? '',
            count,
          }))
        : (await view.topWords(flags.top, 0, flags.skipStopWords ?? false)).map(({ word, count }) => ({ word, count }));
    const contexts = [];
    for (const key of flags.context ? keys : [])
      contexts.push(await view.contexts({ key, first: MAX_CONTEXTS, offset: 0, words: WORDS_AROUND }));

    for (const { message } of warnings) remark(`warning: ${message}`);
    if (flags.context && counts.some((entry) => entry.count > MAX_CONTEXTS))
      remark(`warning: Only the first ${MAX_CONTEXTS} contexts of a word are shown.`);
    report(flags, view, counts, contexts);
    if (!flags.json && !flags.csv) remark(`${table.totalWords} words, ${table.distinctWords} distinct`);
  });
}

type Contexts = Awaited<ReturnType<PageDetails['contexts']>>;

function report(
  flags: CountFlags,
  { page, reading }: PageDetails,
  counts: { word: string; count: number }[],
  contexts: Contexts[],
): void {
  if (flags.json) {
    const { title, encoding } = page.body.description;
    const { totalWords, distinctWords } = reading.table;
    const entries = counts.map((entry, index) => ({ ...entry, contexts: contexts[index] }));
    printJson({
      uri: page.head.finalUri,
      title,
      encoding,
      totalWords,
      distinctWords,
      warnings: reading.warnings,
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
