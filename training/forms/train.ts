// npm run train:forms -- [--judge] FILE...
// Writes data/forms/LANGUAGE.br from CoNLL-U files whose names start with their language, or with --judge prints how
// often a count is exact, and a lone form found, in sentences that nothing was learnt from.
// See docs/maintaining.md.
import { writeFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { brotliCompressSync } from 'node:zlib';
import { modelFileOf } from '../../src/text/words/forms/base-words.js';
import type { LemmaModel } from '../../src/text/words/forms/lemmas/model.js';
import { DICTIONARIES, packedDictionaryOf } from './dictionaries.js';
import { fitLemmas, foldsOf } from './fit-lemmas.js';
import { exactCountsOn, loneFormsOn } from './score.js';
import { pagesOf } from './treebank.js';

const FOLDS = 4;

function judge(language: string, files: string[]): void {
  const [dictionary, treebanks] = [packedDictionaryOf(language), files.map((file) => pagesOf(file, language))];
  const folds =
    treebanks.length > 1
      ? foldsOf(treebanks, treebanks.length).map(({ own, others }) => ({ own: own.flat(), others: others.flat() }))
      : foldsOf(treebanks.flat(), FOLDS);
  const scores = folds.map(({ own, others }) => {
    const model = { ...fitLemmas(others, language, dictionary), sources: [] };
    return { exact: exactCountsOn(own, language, model), found: loneFormsOn(own, language, model) };
  });
  const shareOf = (results: boolean[]): string =>
    `${((100 * results.filter(Boolean).length) / results.length).toFixed(1)}% of ${results.length}`;
  const [exact, found] = [scores.flatMap((score) => score.exact), scores.flatMap((score) => score.found)];
  console.log(`${language}: ${shareOf(exact)} counts exact, ${shareOf(found)} lone forms found`);
}

function train(language: string, files: string[]): void {
  const pages = files.flatMap((file) => pagesOf(file, language));
  const sources = [
    ...files.map((file) => basename(file).split('.')[0] ?? ''),
    DICTIONARIES[language]?.credit ?? [],
  ].flat();
  const model: LemmaModel = { sources, ...fitLemmas(pages, language, packedDictionaryOf(language)) };
  const packed = brotliCompressSync(JSON.stringify(model));
  writeFileSync(modelFileOf(language), packed);
  console.log(`${language}: ${Math.round(packed.length / 1000)} kB`);
}

const { values, positionals } = parseArgs({ allowPositionals: true, options: { judge: { type: 'boolean' } } });
const files = positionals.map((file) => resolve(process.env.INIT_CWD ?? '.', file)).sort();
const languageOf = (file: string): string | undefined => /^[a-z]{2,3}(?![a-z])/.exec(basename(file))?.[0];
if (files.length === 0 || !files.every(languageOf)) {
  console.error('Expected CoNLL-U files whose names start with their language, such as da_ddt-ud-train.conllu.');
  process.exit(1);
}
for (const language of new Set(files.map(languageOf)))
  (values.judge ? judge : train)(
    language ?? '',
    files.filter((file) => languageOf(file) === language),
  );
