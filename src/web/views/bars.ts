import { byId, element, numeral } from '../dom.js';

const MAX_FORMS = 8;

export interface Bar {
  count: number;
  previousCount?: number | null | undefined;
  share?: number;
  forms?: { word: string; count: number }[];
}

const percentage = new Intl.NumberFormat('en', { style: 'percent', maximumSignificantDigits: 2 });

/** A bar for each word, scaled to the highest count so far. With `onPick`, each is a button that picks its word. */
export class Bars {
  private readonly rows: {
    bar: HTMLElement;
    figure: HTMLElement;
    share: HTMLElement;
    forms: HTMLElement;
    count: number;
  }[];

  /** `id` is that of a list, within the card `id`-card. */
  constructor(id: string, words: string[], onPick?: (word: string) => void) {
    this.rows = words.map((word) => {
      const [figure, share, forms] = [element('b', '…'), element('small'), element('p')];
      const bar = element(onPick ? 'button' : 'div', element('bdi', word), ' ', figure, ' ', share);
      if (onPick) Object.assign(bar, { title: 'Show in context', onclick: () => onPick(word) });
      return { bar, figure, share, forms, count: 0 };
    });
    byId(id).replaceChildren(...this.rows.map(({ bar, forms }) => element('li', bar, forms)));
    byId(`${id}-card`).hidden = words.length === 0;
  }

  set(index: number, { count, previousCount, share, forms = [] }: Bar, formsLabel = ''): void {
    const row = this.rows[index];
    if (!row) return;
    row.count = count;
    row.figure.textContent = [...new Set([previousCount ?? count, count])].map(numeral).join(' → ');
    row.share.textContent = share === undefined ? '' : percentage.format(share);
    const named = forms
      .slice(0, MAX_FORMS)
      .flatMap((form, at) => [at > 0 ? ' · ' : formsLabel, element('bdi', form.word), ` ${numeral(form.count)}`]);
    row.forms.replaceChildren(...named, ...(forms.length > MAX_FORMS ? [' · …'] : []));
    this.scale();
  }

  /** For a bar whose length is not a count. */
  setScore(index: number, score: number, label: string): void {
    const row = this.rows[index];
    if (!row) return;
    row.count = score;
    row.figure.textContent = '';
    row.share.textContent = label;
    this.scale();
  }

  private scale(): void {
    const highest = Math.max(1, ...this.rows.map((other) => other.count));
    for (const other of this.rows) other.bar.style.setProperty('--share', `${(100 * other.count) / highest}%`);
  }
}

export function showBars(id: string, words: (Bar & { word: string })[], onPick?: (word: string) => void): void {
  const bars = new Bars(
    id,
    words.map(({ word }) => word),
    onPick,
  );
  for (const [index, word] of words.entries()) bars.set(index, word);
}
