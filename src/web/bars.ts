import { element } from './dom.js';

/** A bar for each word, scaled to the highest count so far. Each is a button that picks its word. */
export class Bars {
  private readonly rows: { button: HTMLButtonElement; figure: HTMLElement; count: number }[];

  constructor(list: HTMLElement, words: string[], onPick: (word: string) => void) {
    this.rows = words.map((word) => {
      const figure = element('b', '…');
      const button = element('button', element('bdi', word), ' ', figure);
      button.title = 'Show in context';
      button.addEventListener('click', () => onPick(word));
      return { button, figure, count: 0 };
    });
    list.replaceChildren(...this.rows.map(({ button }) => element('li', button)));
  }

  set(index: number, count: number, previous?: number | null): void {
    const row = this.rows[index];
    if (!row) return;
    row.count = count;
    row.figure.textContent = [previous ?? [], count]
      .flat()
      .map((number) => number.toLocaleString('en'))
      .join(' → ');
    const highest = Math.max(1, ...this.rows.map((other) => other.count));
    for (const other of this.rows) other.button.style.setProperty('--share', `${(100 * other.count) / highest}%`);
  }
}
