import { labelOf } from '../../base/upload-address.js';
import { BANDS, type Band, type BandTotal, quoteOf, USUAL_WEIGHTS } from '../../text/analysis/bands/pricing.js';
import { byId, element, input, numeral } from '../dom.js';
import { type NamedFile, namedFiles, upload } from '../uploads.js';
import type { BandLoader, LoadedBands, Surroundings } from './result.js';
import { Table } from './table.js';

const NAMES: Record<Band, string> = {
  MEMORY: 'In the memory',
  REPEATED: 'Repeated',
  FUZZY_95: '95–100% alike',
  FUZZY_85: '85–94% alike',
  FUZZY_75: '75–84% alike',
  NEW: 'New',
  DONE: 'Already translated',
};

const money = (amount: number): string => amount.toLocaleString('en', { minimumFractionDigits: 2 });
const numberCell = (...content: (Node | string)[]): HTMLElement =>
  Object.assign(element('td', ...content), { className: 'number' });

/** The priced quote in the translator's card. It asks for nothing until it is unfolded. */
export class QuoteCard {
  private load: BandLoader | undefined;
  private loaded: LoadedBands | undefined;
  private readonly files = new Table('quote-files', ['File or page', 'Words', 'Weighted', 'Price']);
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
    byId('quote').ontoggle = () => this.loaded ?? this.refresh();
    byId('quote').oninput = () => this.draw();
    input('target').onchange = () => this.refresh();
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
    this.loaded = undefined;
    this.draw();
    if (!this.load || !byId<HTMLDetailsElement>('quote').open) return;
    const note = byId('quote-note');
    note.textContent = 'Comparing the sentences…';
    try {
      const memory = await upload(this.memory, this.around.credential);
      const loaded = await this.load({ memory, targetLanguage: input('target').value.trim() || undefined });
      if (ask !== this.asks) return;
      const taken = loaded.memories.map(({ name, summary }) => `${name}: ${summary}.`);
      note.textContent = [...taken, ...loaded.warnings].join(' ');
      this.loaded = loaded;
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
    const quoteFor = (bands: BandTotal[] = []) => quoteOf(bands, weights, amountIn(input('price')));
    const { rows, total } = quoteFor(this.loaded?.bands);
    this.files.show(
      (this.loaded?.bandsByPage ?? []).map(({ uri, bands }) => {
        const { spacedWords, weightedWords, price } = quoteFor(bands).total;
        return [
          { uri, label: labelOf(uri) },
          spacedWords,
          weightedWords,
          input('price').value ? { amount: price, label: money(price) } : '',
        ];
      }),
    );
    for (const [index, { words, weighted, price }] of this.rows.entries()) {
      const amounts = this.loaded && (rows[index] ?? total);
      words.textContent = amounts ? numeral(amounts.spacedWords) : '…';
      weighted.textContent = amounts ? numeral(amounts.weightedWords) : '';
      price.textContent = amounts && input('price').value ? money(amounts.price) : '';
    }
  }
}
