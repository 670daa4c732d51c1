import { labelOf } from '../../base/upload-address.js';
import { answered, showReconnecting } from '../client.js';
import { byId, counted, element, numeral } from '../dom.js';
import { type Asked, mergesForms } from '../form.js';
import type { JobProgressQuery, Match, WarningCode } from '../generated/graphql.js';
import { CancelJob, JobBands, JobContexts, JobCounts, JobCsv, JobProgress, JobReport } from '../operations.js';
import { showBars } from './bars.js';
import { showContexts } from './contexts.js';
import { showFigures } from './figures.js';
import { clearProblem, showActionProblem, showResultProblem } from './problem.js';
import { clearResult, type Notice, type Surroundings, showNotices, USE_WILDCARDS } from './result.js';
import { Table } from './table.js';

const POLL_MS = { first: 250, most: 2000 };
const MAX_PAGES = 10_000;
const IN_A_BROWSER: Notice['mend'] = ['Count in a browser', { render: 'ALWAYS' }];

type Job = NonNullable<JobProgressQuery['siteCount']>;

const triedOf = ({ totals }: Job): number => totals.pages + totals.duplicates + totals.skipped + totals.failed;
const isRunning = ({ status }: Job): boolean => status === 'RUNNING' || status === 'WAITING';

function statusOf(job: Job): string {
  const progress = `${numeral(triedOf(job))} of ${counted(triedOf(job) + job.totals.queued, 'page')} tried.`;
  if (job.waitingUntil)
    return `${progress} ${job.waitingFor}: waiting until ${new Date(job.waitingUntil).toLocaleTimeString()}.`;
  return isRunning(job) ? `${progress} You may leave: the count goes on, and this link leads back to it.` : '';
}

function noticesOf(job: Job): Notice[] {
  const more = Math.min(10 * triedOf(job), MAX_PAGES);
  const mends: Partial<Record<WarningCode, Notice['mend']>> = {
    UNCOUNTED_DOCUMENTS: ['Count documents too', { documents: '1' }],
    REPEATED_PAGES: ['Count only the site’s own text', { main: '1' }],
    BROWSER_SHOWS_MORE: IN_A_BROWSER,
    BROWSER_SHOWS_FEWER: IN_A_BROWSER,
    LITERAL_WILDCARD: USE_WILDCARDS,
    TRUNCATED: more > triedOf(job) && [`Try up to ${counted(more, 'page')}`, { maxPages: String(more) }],
  };
  const { warnings, warningCodes } = job.totals;
  return warningCodes.map((code, index) => ({ message: warnings[index] ?? '', mend: mends[code] }));
}

/** Shows a count of a site or a list, as it goes on and at its end, until it is stopped. */
export class JobView {
  /** From then on it answers for other words too. */
  isFinished = false;
  private asks = 0;
  private isStopped = false;
  private readonly pages: Job['pages'] = [];
  private tables: { counted: Table; leftOut: Table } | undefined;

  constructor(
    private readonly around: Surroundings,
    private readonly id: string,
    title: string,
    private readonly asked: Pick<Asked, 'way' | 'words' | 'match'>,
  ) {
    clearResult(title, 'Starting…');
    byId('cancel').onclick = async () => {
      clearProblem('action');
      const { error } = await around.client.mutation(CancelJob, { id });
      if (error) showActionProblem(error);
    };
    byId('csv').onclick = () => this.download();
    void this.follow();
  }

  stop(): void {
    this.isStopped = true;
  }

  /** Counts other words on the texts that the job has kept. */
  async count({ words, match }: Pick<Asked, 'words' | 'match'>): Promise<void> {
    const ask = ++this.asks;
    const { data, error } = await this.around.client.query(JobCounts, { id: this.id, words, match });
    if (this.isStopped || ask !== this.asks) return;
    clearProblem('result');
    if (error) return showResultProblem(error, false);
    if (!data?.siteCount) return;
    const { counts, totals } = data.siteCount;
    const bars = counts.map((count) => ({ ...count, share: count.count / (totals.totalWords || 1) }));
    showBars('counts', bars, (word) => this.pick(word, match));
    if (words[0]) await this.pick(words[0], match);
  }

  private async pick(word: string, match: Match): Promise<void> {
    const ask = ++this.asks;
    const { data, error } = await this.around.client.query(JobContexts, { id: this.id, word, match });
    if (this.isStopped || ask !== this.asks) return;
    if (error) return showResultProblem(error, false);
    if (data?.siteCount) showContexts(word, data.siteCount.counts[0]?.count ?? 0, data.siteCount);
    this.around.onSpent();
  }

  private async follow(): Promise<void> {
    for (let pauseMs = POLL_MS.first; ; pauseMs = Math.min(1.2 * pauseMs, POLL_MS.most)) {
      const { data, error } = await this.around.client.query(JobProgress, { id: this.id, offset: this.pages.length });
      if (this.isStopped) return;
      const job = data?.siteCount;
      // The job outlives a restart of the server, so this does too.
      const isCutOff = error !== undefined && error.graphQLErrors.length === 0;
      showReconnecting(isCutOff);
      if (job) {
        this.show(job);
        if (this.pages.length < triedOf(job) && job.pages.length > 0) continue;
        if (!isRunning(job)) return this.showReport(job);
      } else if (!isCutOff) {
        showResultProblem(
          error ?? 'This count is no longer kept. Press Count to start it again.',
          this.pages.length === 0,
        );
        if (!error || error.graphQLErrors[0]?.extensions.code === 'UNAUTHENTICATED') return;
      }
      await new Promise((resolve) => setTimeout(resolve, pauseMs));
    }
  }

  private show(job: Job): void {
    const { totals } = job;
    const verdict = isRunning(job) ? 'so far' : totals.isComplete ? 'complete' : 'incomplete';
    const isFiles = this.asked.way === 'own';
    byId('result').hidden = false;
    if (job.error) showResultProblem(job.error.message, false);
    else clearProblem('result');
    byId('status').textContent = statusOf(job);
    byId('facts').textContent =
      `${counted(totals.totalWords, 'word')} ${isFiles ? 'in' : 'on'} ${counted(totals.pages, isFiles ? 'file' : 'page')} · ${verdict}`;
    byId('pages-heading').textContent = isFiles ? 'Files' : 'Pages';
    Object.assign(byId('progress'), {
      hidden: !isRunning(job),
      max: triedOf(job) + totals.queued || 1,
      value: triedOf(job),
    });
    byId('cancel').hidden = !isRunning(job);
    byId('csv').hidden = isRunning(job) || triedOf(job) === 0;
    if (this.tables && job.pages.length === 0) return;
    this.pages.push(...job.pages);
    showBars(
      'counts',
      totals.counts.map((count) => ({ ...count, share: count.count / (totals.totalWords || 1) })),
    );
    this.tables ??= {
      counted: new Table('pages', [isFiles ? 'File' : 'Page', 'Words', ...totals.counts.map(({ word }) => word)], 1),
      leftOut: new Table('left-out', ['Address', 'Why']),
    };
    const origin = /^https?:\/\/[^/]+(?=\/)/.exec(this.pages[0]?.uri ?? '')?.[0] ?? '';
    const isOneSite = origin !== '' && this.pages.every(({ uri }) => uri.startsWith(`${origin}/`));
    const linkTo = (uri: string) => ({ uri, label: labelOf(uri).replace(isOneSite ? origin : /^https?:\/\//, '') });
    const [kept, others] = [true, false].map((isCounted) =>
      this.pages.filter(({ status }) => (status === 'COUNTED') === isCounted),
    );
    this.tables.counted.show(
      kept?.map(({ uri, totalWords, counts }) => [linkTo(uri), totalWords, ...counts.map(({ count }) => count)]) ?? [],
    );
    this.tables.leftOut.show(
      others?.map(({ uri, error, duplicateOf }) => [linkTo(uri), error?.message ?? `The same as ${duplicateOf}`]) ?? [],
    );
  }

  private async showReport(job: Job): Promise<void> {
    if (!job.error) showNotices(noticesOf(job), this.around);
    const mergeForms = mergesForms(this.asked);
    const { data, error } = await this.around.client.query(JobReport, { id: this.id, mergeForms });
    if (this.isStopped) return;
    this.around.onSpent();
    if (error) return showResultProblem(error, false);
    if (!data?.siteCount) return;
    showFigures(data.siteCount.analysis);
    showBars('top-words', data.siteCount.topWords, (word) => this.pick(word, mergeForms ? 'FORMS' : 'WORD'));
    this.around.offerQuote(async (against) => {
      const answer = await this.around.client.query(JobBands, { id: this.id, ...against });
      return answered(answer.data?.siteCount, answer.error);
    });
    this.isFinished = true;
    if (this.asked.words.length > 0) await this.count(this.asked);
  }

  /** Through the API, as a plain link could not carry the visitor's key. */
  private async download(): Promise<void> {
    clearProblem('action');
    const { data, error } = await this.around.client.query(JobCsv, { id: this.id });
    if (error) return showActionProblem(error);
    const href = URL.createObjectURL(new Blob([data?.siteCount?.csv ?? ''], { type: 'text/csv' }));
    Object.assign(element('a'), { href, download: 'word-count.csv' }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }
}
