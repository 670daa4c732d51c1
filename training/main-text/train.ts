// npm run train -- [--judge] FOLDER[=IMPORTANCE]...
// Writes the main-text model's weights, or with --judge prints its scores by cross-validation. See docs/maintaining.md.
import { writeFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { chooseLines, MIN_CONFIDENCE, Model } from '../../src/text/formats/main-text/model.js';
import { fitModel, foldsOf } from './fit-model.js';
import { type LabelledPage, pagesIn } from './labelled-pages.js';
import { compare, harmonic, mean } from './scores.js';

const FOLDS = 5;
const WEIGHTS = new URL('../../src/text/formats/main-text/weights.json', import.meta.url);

function judge(folders: Map<string, LabelledPage[]>): void {
  const folds = foldsOf([...folders.values()].flat(), ({ site }) => site, FOLDS);
  const results = folds.flatMap(({ own, others }) => {
    const model = new Model(fitModel(others));
    return own.map((page) => {
      const { lines, confidence } = chooseLines(page.outline.lines, model.chances(page.outline));
      return {
        page,
        isDoubted: confidence < MIN_CONFIDENCE,
        ...compare(page.main, lines.map(({ text }) => text).join('\n')),
      };
    });
  });
  const rowOf = (some: typeof results) => {
    const halved = some.filter(({ words }) => words.recall < 0.5);
    return {
      pages: some.length,
      'F1 of words': mean(some.map(({ words }) => harmonic(words.precision, words.recall))).toFixed(3),
      'F1 of runs': harmonic(
        mean(some.map(({ runs }) => runs.precision)),
        mean(some.map(({ runs }) => runs.recall)),
      ).toFixed(3),
      doubted: some.filter(({ isDoubted }) => isDoubted).length,
      'lost half': halved.length,
      'lost half, not doubted': halved.filter(({ isDoubted }) => !isDoubted).length,
    };
  };
  for (const [name, pages] of folders) {
    const own = results.filter(({ page }) => pages.includes(page));
    const kinds = [...new Set(pages.map(({ kind }) => kind))].sort();
    const byKind = kinds.map((kind) => [kind, rowOf(own.filter(({ page }) => page.kind === kind))]);
    console.table(Object.fromEntries([[name, rowOf(own)], ...(kinds.length > 1 ? byKind : [])]));
  }
}

const { values, positionals } = parseArgs({ allowPositionals: true, options: { judge: { type: 'boolean' } } });
if (positionals.length === 0) throw new Error('Expected one or more folders of labelled pages');
const folders = new Map(
  positionals.map((given) => {
    const [folder = '', importance = '1'] = given.split('=');
    return [basename(folder), pagesIn(resolve(process.env.INIT_CWD ?? '.', folder), Number(importance))];
  }),
);
if (values.judge) judge(folders);
else writeFileSync(WEIGHTS, `${JSON.stringify(fitModel([...folders.values()].flat()))}\n`);
