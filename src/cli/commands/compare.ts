import { badInput } from '../../base/errors.js';
import { labelOf } from '../../base/upload-address.js';
import { countAll } from '../../pages/counts/count-text.js';
import { termsOf } from '../../pages/input.js';
import type { PageDetails } from '../../pages/page-details.js';
import { worded } from '../../text/warning-sentences.js';
import { matchOf, viewArgumentsOf } from '../count-flags.js';
import { openOthers } from '../other-pages.js';
import { printJson, remarkOnWarnings } from '../output.js';
import { printHeaded } from '../quotes.js';
import { withCounting } from '../session.js';
import { type CountFlags, openTarget } from './count.js';

const WORDS_AROUND = 5;

const rounded = (figure: number): number => Number(figure.toFixed(2));

async function printKeywords(
  page: PageDetails,
  others: PageDetails[],
  flags: CountFlags,
  about: object,
): Promise<void> {
  const options = {
    first: flags.top,
    skipStopWords: flags.skipStopWords ?? false,
    match: flags.forms ? 'FORMS' : 'WORD',
  } as const;
  const [keywords = [], lacking = []] = await Promise.all(
    [false, true].map((isLacking) => page.ask('keywords', { ...options, lacking: isLacking }, others)),
  );
  if (flags.json) return printJson({ ...about, keywords, lacking });
  const rows = Object.entries({ more: keywords, less: lacking }).flatMap(([use, list]) =>
    list.map((row) => [row.word, use, row.count, row.otherCount, rounded(row.logLikelihood), rounded(row.logRatio)]),
  );
  printHeaded(flags, [['word', 'used', 'count', 'other count', 'log-likelihood', 'log ratio'], ...rows]);
}

async function printCollocates(
  page: PageDetails,
  words: string[],
  counts: number[],
  flags: CountFlags,
  about: object,
): Promise<void> {
  const { match, keys } = termsOf({ words, match: matchOf(flags) });
  const options = { match, first: flags.top, around: WORDS_AROUND, skipStopWords: flags.skipStopWords ?? false };

  const lists = await Promise.all(keys.map((key) => page.ask('collocates', { ...options, key })));
  const terms = words.map((word, index) => ({ word, count: counts[index] ?? 0, collocates: lists[index] ?? [] }));
  if (flags.json) return printJson({ ...about, counts: terms });
  const rows = terms.flatMap(({ word, collocates }) =>
    collocates.map((row) => [word, row.word, row.count, rounded(row.logDice)]),
  );
  printHeaded(flags, [['word', 'collocate', 'count', 'logDice'], ...rows]);
}

/** `count` with `--against` or `--collocates`. */
export function compare(target: string, words: string[], flags: CountFlags): Promise<void> {
  if (flags.collocates && words.length === 0) throw badInput('--collocates needs a word to look for.');
  if (flags.against && words.length > 0) throw badInput('--against compares all words, so it takes none.');
  return withCounting(flags, async (services) => {
    const page = await openTarget(target, flags, services);
    const { counts, warnings: own } = await countAll(page, termsOf({ words, match: matchOf(flags) }));
    remarkOnWarnings(own);
    const { scope, render } = viewArgumentsOf(flags);
    const others = await openOthers(flags.against ?? [], { scope, render }, services);
    const warnings = [...own, ...others.flatMap((other) => other.namedWarnings())].map(worded);
    const about = { uri: labelOf(page.page.head.finalUri), totalWords: page.counted.table.totalWords, warnings };
    await (flags.against
      ? printKeywords(page, others, flags, about)
      : printCollocates(page, words, counts, flags, about));
  });
}
