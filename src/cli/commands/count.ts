import type { CountingServices } from '../../api/services.js';
import { badInput } from '../../base/errors.js';
import { plural } from '../../base/plural.js';
import { labelOf } from '../../base/upload-address.js';
import type { Flags } from '../../config/load-settings.js';
import { countAll } from '../../pages/counts/count-text.js';
import { pageRequestOf, termsOf } from '../../pages/input.js';
import { isRendered } from '../../pages/page.js';
import type { PageDetails } from '../../pages/page-details.js';
import { unlimitedRequester } from '../../pages/requester.js';
import { cannotRenderFile } from '../../pages/tiers/page-finder.js';
import type { BandTotal, Quote } from '../../text/analysis/bands/pricing.js';
import type { Context } from '../../text/analysis/contexts.js';
import type { TextAnalysis } from '../../text/analysis/text-analysis.js';
import type { Warning } from '../../text/warning.js';
import { worded } from '../../text/warning-sentences.js';
import { type Terms, termKey } from '../../text/words/terms.js';
import { type MatchFlags, matchOf, type ViewFlags, viewArgumentsOf } from '../count-flags.js';
import { addressOfTarget, isLocal, isSmallText } from '../local-files.js';
import { print, printJson, printRows, remark, remarkOnWarnings } from '../output.js';
import { bandFinderFor, printAnalysis, type QuoteFlags, quoteFor } from '../quotes.js';
import { withCounting } from '../session.js';

const MAX_CONTEXTS = 1000;
const WORDS_AROUND = 6;
const MAX_FORMS_NAMED = 6;
const PROBABLY_A_PAGE =
  /^(?:https?:\/\/|www\.)|^[\w.-]+\.[a-z]{2,}\/|^\S+\.(?:com|org|net|edu|gov|io|uk|de|fr|es|it|nl|jp|cn|ru|html?|pdf|docx|md|txt)$/i;

export interface CountFlags extends Flags, QuoteFlags, ViewFlags, MatchFlags {
  top: number;
  skipStopWords?: boolean;
  context?: boolean;
  against?: string[];
  collocates?: boolean;
}

interface Analysed {
  analysis?: TextAnalysis;
  bands?: BandTotal[] | undefined;
  quote?: Quote | undefined;
}

interface Row {
  word: string;
  count: number;
  contexts?: Context[] | undefined;
}

export function count(target: string, words: string[], flags: CountFlags): Promise<void> {
  const terms = termsOf({ words, match: matchOf(flags) });
  if (flags.context && words.length === 0) throw badInput('--context needs a word to look for.');
  if (flags.analysis && flags.csv && words.length > 0) {
    throw badInput('One CSV file holds either --analysis or the counts of words. Run the command once for each.');
  }
  // A selector or a memory can make much work of a small file, which then needs a worker's deadline.
  const isInline = isSmallText(target) && !(flags.select || flags.exclude || flags.memory);
  return withCounting(flags, (services) => printCounts(services, target, words, terms, flags), { isInline });
}

async function printCounts(
  services: CountingServices,
  target: string,
  words: string[],
  terms: Terms,
  flags: CountFlags,
): Promise<void> {
  // It starts while the page is on its way.
  services.warmUp(1);
  const details = await openTarget(target, flags, services);
  const { counts, warnings } = await countAll(details, terms);
  const rows = words.length > 0 ? await countRows(details, words, terms, counts, flags) : await topRows(details, flags);
  const analysed = flags.analysis ? await analyse(details, flags, services) : {};
  remarkOnWarnings(warnings);
  if (flags.context && rows.some((row) => row.count > MAX_CONTEXTS))
    remark(`warning: Only the first ${MAX_CONTEXTS} contexts of a word are shown.`);
  if (flags.json) printAsJson(details, rows, warnings, analysed);
  else printAsTables(flags, words.length > 0 || !flags.analysis ? rows : undefined, analysed);
  for (const line of [
    ...secondPageRemarks(words.length > 0 ? rows : []),

    ...(await otherFormRemarks(details, rows, terms)),
    ...(process.stderr.isTTY && !isLocal(target) ? unrenderedRemarks(details, flags) : []),
  ])
    remark(line);
  const { totalWords, distinctWords } = details.counted.table;
  if (!flags.json && !flags.csv) remark(`${plural(totalWords, 'word')}, ${distinctWords} distinct`);
}

/** A page by its address, a file, or standard input. */
export async function openTarget(target: string, flags: ViewFlags, services: CountingServices): Promise<PageDetails> {
  if (isLocal(target) && flags.render === 'always') throw cannotRenderFile();
  if (isLocal(target) && flags.header) throw badInput('--header is for a web address, not a file.');
  const request = pageRequestOf({ uri: addressOfTarget(target, services), ...viewArgumentsOf(flags) });
  return services.engine.open(request, unlimitedRequester());
}

async function analyse(details: PageDetails, flags: QuoteFlags, services: CountingServices): Promise<Analysed> {
  const findBands = await bandFinderFor(flags, services);
  const bands = (await findBands(details))?.all;
  return { analysis: await details.once('analysis'), bands, quote: bands && quoteFor(bands, flags) };
}

async function topRows(details: PageDetails, { top, skipStopWords = false, forms }: CountFlags): Promise<Row[]> {
  const words = await details.get('topWords', {
    first: top,
    offset: 0,
    skipStopWords,
    match: forms ? 'FORMS' : 'WORD',
  });
  return words.map(({ word, count }) => ({ word, count }));
}

async function countRows(
  details: PageDetails,
  words: string[],
  terms: Terms,
  counts: number[],
  flags: CountFlags,
): Promise<Row[]> {
  const rows: Row[] = [];
  for (const [index, key] of terms.keys.entries()) {
    const options = { key, match: terms.match, first: MAX_CONTEXTS, offset: 0, words: WORDS_AROUND };
    const contexts = flags.context
      ? (await details.ask('contexts', options)).map(({ uri, ...context }) => context)
      : undefined;
    rows.push({ word: words[index] ?? '', count: counts[index] ?? 0, contexts });
  }
  return rows;
}

/** An address may be a fair term, so it is counted as one. */
function secondPageRemarks(rows: Row[]): string[] {
  const second = rows.find(
    ({ word, count }) => count === 0 && (PROBABLY_A_PAGE.test(word) || (word.includes('.') && isLocal(word))),
  );
  if (!second) return [];
  if (isLocal(second.word))
    return [`warning: ${second.word} was counted as a word. To count several files: wordwire count --files FILE…`];
  return [
    `warning: ${second.word} was counted as a word. To count several pages, list them in a file: wordwire count --urls FILE word…`,
  ];
}

function unrenderedRemarks({ page: { body } }: PageDetails, { render = 'auto' }: ViewFlags): string[] {
  if (render !== 'auto' || body.isShell || !body.description.hints?.mayLookDifferent) return [];
  return ["The page's scripts and stylesheets were not run; --render always counts what a browser shows."];
}

async function otherFormRemarks(details: PageDetails, rows: Row[], terms: Terms): Promise<string[]> {
  if (terms.match !== 'WORD' || terms.keys.length === 0) return [];
  return (await details.formsOf(terms)).flatMap((forms, index) => {
    const ownKey = details.counted.table.keyOf(terms.keys[index] ?? '');
    const others = forms.filter(({ word }) => termKey(word) !== ownKey);
    const more = others.reduce((sum, { count }) => sum + count, 0);
    const named = others.slice(0, MAX_FORMS_NAMED).map(({ word }) => word);
    if (others.length > named.length) named.push('…');
    return more > 0
      ? [`${rows[index]?.word}: ${more} more in other forms (${named.join(', ')}). Add --forms to count them.`]
      : [];
  });
}

function printAsJson({ page, counted }: PageDetails, counts: Row[], warnings: Warning[], analysed: Analysed): void {
  const { format, title, encoding } = page.body.description;
  const { totalWords, distinctWords } = counted.table;
  printJson({
    uri: labelOf(page.head.finalUri),
    format,
    title,
    encoding,
    isRendered: isRendered(page),
    totalWords,
    distinctWords,
    warnings: warnings.map(worded),
    counts,
    ...analysed,
  });
}

function printAsTables(flags: CountFlags, rows: Row[] | undefined, { analysis, bands }: Analysed): void {
  if (rows && flags.context) {
    const hasPages = rows.some(({ contexts }) => contexts?.[0]?.page !== undefined);
    const lines = rows.flatMap(({ word, count, contexts = [] }) =>
      contexts.length > 0
        ? contexts.map(({ left, match, right, page }) => [
            word,
            count,
            left.trim(),
            match,
            right.trim(),
            ...(page ? [page] : []),
          ])
        : [[word, count, '', '', '', ...(hasPages ? [''] : [])]],
    );
    printRows(flags, ['word', 'count', 'left', 'match', 'right', ...(hasPages ? ['page'] : [])], lines, ['left']);
  } else if (rows) {
    printRows(
      flags,
      ['word', 'count'],
      rows.map(({ word, count }) => [word, count]),
    );
  }
  if (rows && analysis) print('');
  if (analysis) printAnalysis(flags, analysis, bands);
}
