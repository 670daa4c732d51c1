import { createHash } from 'node:crypto';
import { describeContexts } from '../../src/text/formats/main-text/context-features.js';
import { describeLines } from '../../src/text/formats/main-text/features.js';
import { Forest } from '../../src/text/formats/main-text/forest.js';
import { landmarksOf } from '../../src/text/formats/main-text/landmarks.js';
import { Lexicon, SCORED_LENGTH, scoreNames } from '../../src/text/formats/main-text/lexicon.js';
import type { Weights } from '../../src/text/formats/main-text/model.js';
import { ALL_FEATURES, OWN_FEATURES } from '../../src/text/formats/main-text/rows.js';
import { seeded } from '../random.js';
import { examplesOf } from './examples.js';
import { fitForest } from './fit-forest.js';
import { fitLexicons } from './fit-lexicons.js';
import type { LabelledPage } from './labelled-pages.js';

const FIRST = { trees: 70, depth: 6, rate: 0.15 };
const SECOND = { trees: 90, depth: 6, rate: 0.08 };
const INNER_FOLDS = 4;
/** So many pages are learnt as if they were in a language that the model has no words of. */
const FOREIGN_SHARE = 0.4;
const NO_WORDS = new Lexicon({}, 0);

/** Splits by site: for each fold, its own items and all others. */
export function foldsOf<T>(items: T[], siteOf: (item: T) => string, count: number): { own: T[]; others: T[] }[] {
  const folds = items.map(
    (item) =>
      createHash('sha256')
        .update(`${count} ${siteOf(item)}`)
        .digest()
        .readUInt32LE() % count,
  );
  return Array.from({ length: count }, (_, fold) => ({
    own: items.filter((_, index) => folds[index] === fold),
    others: items.filter((_, index) => folds[index] !== fold),
  }));
}

/** Each stage learns from what the one before says of sites that it has not seen, as it will have to in use. */
export function fitModel(pages: LabelledPage[]): Weights {
  const random = seeded(1);
  const described = foldsOf(pages, ({ site }) => site, INNER_FOLDS).flatMap(({ own, others }) => {
    const words = fitLexicons(others, random);
    const [names, labels] = [
      new Lexicon(words.names, SCORED_LENGTH.names),
      new Lexicon(words.labels, SCORED_LENGTH.labels),
    ];
    return own.map((page) => {
      scoreNames(page.outline, names);
      const landmarks = landmarksOf(page.outline);
      return {
        page,
        landmarks,
        rows: describeLines(page.outline, landmarks, random() < FOREIGN_SHARE ? NO_WORDS : labels),
      };
    });
  });
  const fitFirst = (some: typeof described) => fitForest(examplesOf(some, OWN_FEATURES, random), FIRST, random);
  for (const { own, others } of foldsOf(described, ({ page }) => page.site, INNER_FOLDS)) {
    const forest = new Forest(fitFirst(others));
    for (const { page, landmarks, rows } of own) describeContexts(rows, page.outline, landmarks, forest.judge(rows));
  }
  const first = fitFirst(described);
  const second = fitForest(examplesOf(described, ALL_FEATURES, random), SECOND, random);
  return { ...fitLexicons(pages, random), first, second };
}
