import { counted, element, numeral } from '../dom.js';
import type { WatchesQuery } from '../generated/graphql.js';
import { type Change, chartOf, momentOf, SERIES_COLOURS } from './watch-chart.js';

export type Watch = WatchesQuery['watches'][number];

const MAX_LISTED_WORDS = 20;
const UNITS = [
  [86_400, 'day'],
  [3600, 'hour'],
  [60, 'minute'],
] as const;

const paragraph = (className: string, text: string): HTMLElement => Object.assign(element('p', text), { className });

function intervalOf(seconds: number): string {
  const [length, unit] = UNITS.find(([size]) => seconds % size === 0) ?? [1, 'second'];
  return seconds === length ? unit : counted(seconds / length, unit);
}

function deliveryOf({ webhookHost, lastDelivery }: Watch): string | undefined {
  if (!webhookHost) return undefined;
  if (!lastDelivery || lastDelivery.isDelivered) return `changes go to ${webhookHost}`;
  const { status, error, retryAt } = lastDelivery;
  const next = retryAt ? `next try ${momentOf(retryAt)}` : 'given up';
  return `the last call to ${webhookHost} failed (${error?.message ?? `status ${status}`}), ${next}`;
}

function changeItem(change: Change, before: Change | undefined): HTMLElement {
  const moved = change.counts.flatMap(({ word, count }, index) => {
    const earlier = before?.counts[index]?.count;
    return earlier === undefined || earlier === count
      ? []
      : [' · ', element('bdi', word), ` ${numeral(earlier)} → ${numeral(count)}`];
  });
  const isBack = before?.warningCodes.includes('CHECK_FAILING') && !change.warningCodes.includes('CHECK_FAILING');
  const remark = change.position === 1 ? ' · first look' : isBack ? ' · the page is back' : '';
  return element(
    'li',
    element('p', element('b', momentOf(change.at)), remark, ...moved),
    ...change.warnings.map((warning) => paragraph('quiet', warning)),
    ...change.removed.map((line) => element('del', element('bdi', line))),
    ...change.added.map((line) => element('ins', element('bdi', line))),
    change.hasMoreLines ? paragraph('quiet', 'More lines may have changed.') : '',
  );
}

/** One stored watch in the list. Its button and its list of changes stay in place, with their focus, as it is updated. */
export class WatchItem {
  readonly root: HTMLElement;
  private changes: Change[] = [];
  private readonly state = element('p');
  private readonly picture = element('div');
  private readonly summary = element('summary', 'What changed');
  private readonly history = Object.assign(element('ol'), { className: 'changes' });

  constructor({ uri }: Watch, onDelete: () => void) {
    const href = /^https?:\/\//i.test(uri) ? uri : `https://${uri}`;
    const link = Object.assign(element('a', element('bdi', uri)), { href, rel: 'noreferrer' });
    const button = Object.assign(element('button', 'Delete'), { ariaLabel: `Delete the watch of ${uri}` });
    button.onclick = () => {
      if (button.textContent === 'Delete') Object.assign(button, { textContent: 'Really delete?', ariaLabel: null });
      else onDelete();
    };
    this.state.className = 'quiet';
    const heading = element('div', element('div', element('h3', link), this.state), button);
    heading.className = 'heading';
    this.root = element('li', heading, this.picture, element('details', this.summary, this.history));
  }

  /** Of the newest change that it shows. */
  get position(): number {
    return this.changes.at(-1)?.position ?? 0;
  }

  /** `changes` replaces its history, if it is given. */
  show(watch: Watch, changes: Change[] | undefined): void {
    const { latest, error, checkedAt } = watch;
    const facts = [`Every ${intervalOf(watch.everySeconds)}`, checkedAt && `checked ${momentOf(checkedAt)}`];
    this.state.textContent = [...facts, deliveryOf(watch)].filter(Boolean).join(' · ');
    if (changes) {
      this.changes = changes;
      this.summary.textContent = `What changed (${numeral(latest.position - 1)})`;
      this.history.replaceChildren(...changes.map((change, index) => changeItem(change, changes[index - 1])).reverse());
    }
    const legend = latest.counts.slice(0, MAX_LISTED_WORDS).map(({ word, count }, index) => {
      const entry = element('li', element('bdi', word), ' ', element('b', numeral(count)));
      entry.style.setProperty('--series', SERIES_COLOURS[index] ?? null);
      return entry;
    });
    const problems =
      latest.warnings.length === 0 && error ? [`The last check failed. ${error.message}`] : latest.warnings;
    this.picture.replaceChildren(
      ...problems.map((problem) => paragraph('problem', problem)),
      Object.assign(element('ul', ...legend), { className: 'legend' }),
      chartOf(this.changes, checkedAt ? Date.parse(checkedAt) : Date.now()),
    );
  }
}
