import type { CombinedError } from '@urql/core';
import { isUploadAddress, labelOf } from '../../base/upload-address.js';
import { answered } from '../client.js';
import { byId, counted, numeral } from '../dom.js';
import { type Asked, mergesForms } from '../form.js';
import type { CountedFragment, Match, WarningCode } from '../generated/graphql.js';
import { AboutPage, Compare, Contexts, CountWords, PageBands, RenderedWords, WatchWords } from '../operations.js';
import { Bars, showBars } from './bars.js';
import { offerComparison } from './comparison.js';
import { showContexts } from './contexts.js';
import { showFigures } from './figures.js';
import { clearProblem, showResultProblem } from './problem.js';
import { clearResult, languageName, type Notice, type Surroundings, showNotices, USE_WILDCARDS } from './result.js';

/** A browser's count that is closer than this is not mentioned. */
const TOLERANCE = 0.05;
const RENDER: Notice['mend'] = ['Run its scripts', { render: 'ALWAYS' }];
const WHOLE_PAGE: Notice['mend'] = ['Count the whole page', { main: '' }];
const MENDS: Partial<Record<WarningCode, Notice['mend']>> = {
  SCRIPT_SHELL: RENDER,
  EMPTY_PAGE: RENDER,
  MISSING_PARTS: RENDER,
  DOUBTFUL_MAIN_TEXT: WHOLE_PAGE,
  NOTHING_SELECTED: ['Clear the selectors', { select: '', exclude: '' }],
  LITERAL_WILDCARD: USE_WILDCARDS,
};

/** Shows the counts of one page until it is stopped. */
export class PageView {
  private isStopped = false;
  private isCompared = false;
  /** Known once the page is described. */
  private isUnrenderedHtml = false;
  private picked: [word: string, match: Match] | undefined;
  private subscription: { unsubscribe(): void } | undefined;
  private readonly notices = new Map<string, Notice & { code?: WarningCode }>();

  constructor(
    private readonly around: Surroundings,
    private readonly asked: Asked,
  ) {
    const { uri, words, match, isLive } = asked;
    clearResult(labelOf(uri), 'Reading the page…');
    const bars = new Bars('counts', words, (word) => this.pick(word, match));
    this.picked = words[0] ? [words[0], match] : undefined;
    if (words.length === 0) {
      void this.describe();
      return;
    }
    if (!isUploadAddress(uri)) around.offerWatch({ ...this.page, words, match });
    const arrived = new Set<number>();
    let nextDescription: ReturnType<typeof setTimeout> | undefined;
    this.subscription = around.client
      .subscription(isLive ? WatchWords : CountWords, { ...this.page, words, match })
      .subscribe(({ data, error }) => {
        if (error) return this.fail(error, arrived.size === 0);
        if (!data) return;
        this.showCount(bars, data.counted);
        // A count comes again when the page has changed, or may have while the connection was lost.
        const isOutdated = arrived.size === 0 || arrived.has(data.counted.index);
        arrived.add(data.counted.index);
        if (!isOutdated) return;
        clearProblem('result');
        // A page that is gone cannot be described.
        if (data.counted.warningCodes.includes('CHECK_FAILING')) return;
        // One change of the page sends several counts.
        clearTimeout(nextDescription);
        nextDescription = setTimeout(() => this.describe(), 30);
      });
  }

  stop(): void {
    this.isStopped = true;
    this.subscription?.unsubscribe();
  }

  private get page() {
    return { uri: this.asked.uri, ...this.asked.view };
  }

  private showCount(bars: Bars, count: CountedFragment): void {
    const { words, match } = this.asked;
    const own = words[count.index]?.toLowerCase();
    const hasOthers = count.forms.some(({ word }) => word !== own);
    const forms =
      match === 'FORMS' || match === 'WILDCARD' ? count.forms : count.forms.filter(({ word }) => word !== own);
    bars.set(count.index, { ...count, forms: hasOthers ? forms : [] }, forms === count.forms ? '' : 'Not counted: ');
    // What an earlier count said of the watch itself no longer holds.
    for (const [message, { code }] of this.notices)
      if (code === 'CHECK_FAILING' || code === 'PAGE_REPLACED') this.notices.delete(message);
    this.warn(count);
  }

  private warn({ warnings, warningCodes }: Pick<CountedFragment, 'warnings' | 'warningCodes'>): void {
    for (const [index, code] of warningCodes.entries()) {
      const message = warnings[index] ?? '';
      const mend = MENDS[code];
      // A shell has been given to a browser already, unless that was ruled out.
      const mayRender = this.isUnrenderedHtml && (code !== 'SCRIPT_SHELL' || this.asked.view.render === 'NEVER');
      this.notices.set(message, { message, code, mend: (mend !== RENDER || mayRender) && mend });
    }
    showNotices([...this.notices.values()], this.around);
  }

  private async describe(): Promise<void> {
    const { isLive, words } = this.asked;
    const mergeForms = mergesForms(this.asked);
    const { data, error } = await this.around.client.query(AboutPage, {
      ...this.page,
      mergeForms,
      match: this.asked.match,
    });
    if (this.isStopped) return;
    if (error) return this.fail(error, words.length === 0);
    if (!data?.page) return;
    const { page } = data;
    const facts = [
      counted(page.totalWords, 'word'),
      `${numeral(page.distinctWords)} distinct`,
      `${Math.max(Math.round(page.readingSeconds / 60), 1)} min to read`,
      page.language && languageName(page.language),
      page.format !== 'HTML' && page.format,
      page.isRendered && 'scripts were run',
    ];
    byId('status').textContent = isLive && words.length > 0 ? 'Watching: counts change as the page does.' : '';
    byId('title').textContent = page.title || labelOf(page.finalUri);
    byId('facts').textContent = facts.filter(Boolean).join(' · ');
    this.isUnrenderedHtml = page.format === 'HTML' && !page.isRendered && !isUploadAddress(page.finalUri);
    this.warn(page);
    showBars('top-words', page.topWords, (word) => this.pick(word, mergeForms ? 'FORMS' : 'WORD'));
    showBars('top-phrases', page.topPhrases, (phrase) => this.pick(phrase, 'WORD'));
    showFigures(page.analysis);
    this.offerMore();
    if (this.picked) await this.pick(...this.picked);
    else this.around.onSpent();
    if (this.isUnrenderedHtml) await this.compareWithBrowser(page.totalWords);
  }

  private offerMore(): void {
    const { around, asked } = this;
    around.offerQuote(async (against) => {
      const { data, error } = await around.client.query(PageBands, { ...this.page, ...against });
      return answered(data?.page, error);
    });
    offerComparison(async (against) => {
      const { data, error } = await around.client.query(Compare, {
        ...this.page,
        against,
        mergeForms: mergesForms(asked),
        match: asked.match,
      });
      return answered(data?.page, error);
    });
  }

  /** It was not asked for, so a failure is not shown. */
  private async compareWithBrowser(plainWords: number): Promise<void> {
    if (this.isCompared || this.isStopped || this.asked.view.render !== 'AUTO' || plainWords === 0) return;
    this.isCompared = true;
    const { data } = await this.around.client.query(RenderedWords, this.page);
    if (this.isStopped || !data?.page) return;
    this.around.onSpent();
    const change = data.page.totalWords / plainWords - 1;
    if (Math.abs(change) <= TOLERANCE) return;
    const message = `A browser shows ${Math.round(100 * Math.abs(change))}% ${change < 0 ? 'fewer' : 'more'} words`;
    this.notices.set(message, { message, mend: ['Use that count', { render: 'ALWAYS' }] });
    showNotices([...this.notices.values()], this.around);
  }

  private async pick(word: string, match: Match): Promise<void> {
    this.picked = [word, match];
    const { data, error } = await this.around.client.query(Contexts, { ...this.page, word, match });
    if (this.isStopped || this.picked[0] !== word) return;
    if (error) return this.fail(error, false);
    if (data?.page)
      showContexts(
        word,
        data.page.distribution.reduce((sum, count) => sum + count, 0),
        data.page,
      );
    this.around.onSpent();
  }

  private fail(error: CombinedError, hasNothingToShow: boolean): void {
    showResultProblem(error, hasNothingToShow);
    this.around.onSpent();
  }
}
