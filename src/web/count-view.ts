import type { Client, CombinedError } from '@urql/core';
import { Bars } from './bars.js';
import { inPlainWords } from './client.js';
import { byId, counted, element } from './dom.js';
import type { Scope } from './generated/graphql.js';
import { AboutPage, Contexts, CountWords, WatchWords } from './operations.js';

export interface Question {
  uri: string;
  words: string[];
  scope: Scope;
  isLive: boolean;
}

/** Shows the answer to one question until it is stopped. */
export class CountView {
  private isStopped = false;
  private contextWord: string | undefined;
  private subscription: { unsubscribe(): void } | undefined;

  constructor(
    private readonly client: Client,
    private readonly question: Question,
    private readonly onSpent: () => void,
  ) {}

  start(): void {
    const { uri, words, scope, isLive } = this.question;
    for (const id of ['problem', 'facts', 'warnings', 'top-words']) byId(id).replaceChildren();
    byId('status').textContent = 'Reading the page…';
    byId('title').textContent = uri;
    byId('result').hidden = false;
    byId('counts-card').hidden = words.length === 0;
    byId('contexts-card').hidden = true;
    const bars = new Bars(byId('counts'), words, (word) => this.showContexts(word));
    this.contextWord = words[0];
    if (words.length === 0) return void this.describe();

    let isDescribed = false;
    let nextDescription: ReturnType<typeof setTimeout> | undefined;
    this.subscription = this.client
      .subscription(isLive ? WatchWords : CountWords, { uri, words, scope })
      .subscribe(({ data, error }) => {
        if (error) return this.fail(error, !isDescribed);
        if (!data) return;
        const { index, count, previousCount } = data.counted;
        bars.set(index, count, previousCount);
        if (isDescribed && typeof previousCount !== 'number') return;
        isDescribed = true;
        // One change of the page sends several counts.
        clearTimeout(nextDescription);
        nextDescription = setTimeout(() => this.describe(), 30);
      });
  }

  stop(): void {
    this.isStopped = true;
    this.subscription?.unsubscribe();
  }

  private async describe(): Promise<void> {
    const { uri, scope, isLive, words } = this.question;
    const { data, error } = await this.client.query(AboutPage, { uri, scope });
    if (this.isStopped) return;
    if (error) return this.fail(error, words.length === 0);
    if (!data?.page) return;
    const { title, finalUri, language, totalWords, distinctWords, readingSeconds, warnings, topWords } = data.page;
    const facts = [
      counted(totalWords, 'word'),
      `${distinctWords.toLocaleString('en')} distinct`,
      `${Math.max(Math.round(readingSeconds / 60), 1)} min to read`,
      language && new Intl.DisplayNames('en', { type: 'language' }).of(language),
    ];
    byId('status').textContent = isLive && words.length > 0 ? 'Watching: counts change as the page does.' : '';
    byId('title').textContent = title || finalUri;
    byId('facts').textContent = facts.filter(Boolean).join(' · ');
    byId('warnings').replaceChildren(...warnings.map((warning) => element('li', warning)));
    const bars = new Bars(
      byId('top-words'),
      topWords.map(({ word }) => word),
      (word) => this.showContexts(word),
    );
    for (const [index, { count }] of topWords.entries()) bars.set(index, count);
    if (this.contextWord) await this.showContexts(this.contextWord);
    else this.onSpent();
  }

  private async showContexts(word: string): Promise<void> {
    const { uri, scope } = this.question;
    this.contextWord = word;
    const { data, error } = await this.client.query(Contexts, { uri, scope, word });
    if (this.isStopped || this.contextWord !== word) return;
    if (error) return this.fail(error, false);
    const { contexts = [], counts = [] } = data?.page ?? {};
    const total = counts[0]?.count ?? 0;
    const extent =
      total > contexts.length
        ? `the first ${contexts.length} of ${total.toLocaleString('en')}`
        : counted(total, 'time');
    byId('contexts-heading').replaceChildren('“', element('bdi', word), `” in context, ${extent}`);
    byId('contexts').replaceChildren(
      ...contexts.map(({ left, match, right }) =>
        Object.assign(element('li', element('span', left), element('mark', match), element('span', right)), {
          dir: 'auto',
        }),
      ),
    );
    byId('contexts-card').hidden = false;
    this.onSpent();
  }

  private fail(error: CombinedError, hasNothingToShow: boolean): void {
    byId('status').textContent = '';
    byId('problem').textContent = inPlainWords(error);
    byId('result').hidden = hasNothingToShow;
    this.onSpent();
  }
}
