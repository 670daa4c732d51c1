import { BANDS, type Band, type BandTotal, quoteOf, USUAL_WEIGHTS } from '../../text/analysis/bands/pricing.js';
import { byId, element, input, numeral } from '../dom.js';
import { type NamedFile, namedFiles, upload } from '../uploads.js';
import type { BandLoader, Surroundings } from './result.js';

const NAMES: Record<Band, string> = {
  MEMORY: 'In the memory',
  REPEATED: 'Repeated',
  FUZZY_95: '95–100% alike',
  FUZZY_85: '85–94% alike',
  FUZZY_75: '75–84% alike',
  NEW: 'New',
};

const money = (amount: number): string => amount.toLocaleString('en', { minimumFractionDigits: 2 });
const numberCell = (...content: (Node | string)[]): HTMLElement =>
  Object.assign(element('td', ...content), { className: 'number' });

/** The priced quote in the translator's card. It asks for nothing until it is unfolded. */
export class QuoteCard {
  private load: BandLoader | undefined;
  private bands: BandTotal[] | undefined;
  private memory: NamedFile[] = [];
  private asks = 0;
  private readonly rows = [...BANDS, undefined].map((band) => ({
    band,
    weight:
      band &&
      Object.assign(element('input'), {
        type: 'number',
        min: '0',
        step: 'any',
        value: String(USUAL_WEIGHTS[band]),
        ariaLabel: `Weight of “${NAMES[band]}” in percent`,
      }),
    words: numberCell(),
    weighted: numberCell(),
    price: numberCell(),
  }));

  constructor(private readonly around: Pick<Surroundings, 'credential'>) {
    byId('quote-rows').replaceChildren(
      ...this.rows.map(({ band, weight, words, weighted, price }) =>
        element(
          'tr',
          Object.assign(element('th', band ? NAMES[band] : 'Total'), { scope: 'row' }),
          words,
          numberCell(weight ?? ''),
          weighted,
          price,
        ),
      ),
    );
    byId('quote').ontoggle = () => this.bands ?? this.refresh();
    byId('quote').oninput = () => this.draw();
    byId('print').onclick = () => print();
    input('memory').onchange = () => {
      this.memory = namedFiles(input('memory').files);
      void this.refresh();
    };
  }

  offer(load: BandLoader): void {
    this.load = load;
    void this.refresh();
  }

  private async refresh(): Promise<void> {
    const ask = ++this.asks;
    this.bands = undefined;
    this.draw();
    if (!this.load || !byId<HTMLDetailsElement>('quote').open) return;
    const note = byId('quote-note');
    note.textContent = 'Comparing the sentences…';
    try {
      const { bands, warnings } = await this.load(await upload(this.memory, this.around.credential));
      if (ask !== this.asks) return;
      const names = this.memory.map(({ name }) => name).join(', ');
      note.textContent = [names && `Against ${names}.`, ...warnings].join(' ').trim();
      this.bands = bands;
      this.draw();
    } catch (error) {
      if (ask === this.asks) note.textContent = error instanceof Error ? error.message : String(error);
    }
  }

  private draw(): void {
    const amountIn = (field: HTMLInputElement | undefined): number => Math.max(field?.valueAsNumber || 0, 0);
    const weights = {
      ...USUAL_WEIGHTS,
      ...Object.fromEntries(this.rows.map(({ band, weight }) => [band, amountIn(weight)])),
    };
    const { rows, total } = quoteOf(this.bands ?? [], weights, amountIn(input('price')));
    for (const [index, { words, weighted, price }] of this.rows.entries()) {
      const amounts = this.bands && (rows[index] ?? total);
      words.textContent = amounts ? numeral(amounts.spacedWords) : '…';
      weighted.textContent = amounts ? numeral(amounts.weightedWords) : '';
      price.textContent = amounts && input('price').value ? money(amounts.price) : '';
    }
  }
}
