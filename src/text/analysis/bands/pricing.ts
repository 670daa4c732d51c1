/** A segment is tried for `DONE` first, and then for the others in this order. */
export const BANDS = ['MEMORY', 'REPEATED', 'FUZZY_95', 'FUZZY_85', 'FUZZY_75', 'NEW', 'DONE'] as const;
export type Band = (typeof BANDS)[number];

export interface BandTotal {
  band: Band;
  segments: number;
  spacedWords: number;
}

/** What a word of each band costs, in percent of a new one. */
export type BandWeights = Record<Band, number>;
export const USUAL_WEIGHTS: BandWeights = {
  MEMORY: 30,
  REPEATED: 30,
  FUZZY_95: 60,
  FUZZY_85: 60,
  FUZZY_75: 60,
  NEW: 100,
  DONE: 0,
};

interface Amounts {
  segments: number;
  spacedWords: number;
  weightedWords: number;
  price: number;
}

export interface Quote {
  rows: (Amounts & { band: Band; weight: number })[];
  total: Amounts;
}

const toHundredths = (amount: number): number => Math.round(Number((100 * amount).toPrecision(15))) / 100;

/** Each row is rounded, and the total is the sum of the rows. */
export function quoteOf(bands: readonly BandTotal[], weights: BandWeights, pricePerWord: number): Quote {
  const rows = bands.map(({ band, segments, spacedWords }) => {
    const [weight, weightedWords] = [weights[band], toHundredths((spacedWords * weights[band]) / 100)];
    return { band, segments, spacedWords, weight, weightedWords, price: toHundredths(weightedWords * pricePerWord) };
  });
  const sum = (amount: keyof Amounts): number => toHundredths(rows.reduce((total, row) => total + row[amount], 0));
  const [segments, spacedWords] = [sum('segments'), sum('spacedWords')];
  return { rows, total: { segments, spacedWords, weightedWords: sum('weightedWords'), price: sum('price') } };
}
