import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';

/** A folder or file may import from those in later rows only. */
const LAYERS = [
  ['cli'],
  ['index.ts'],
  ['wordwire.ts'],
  ['app.ts', 'library'],
  ['counting.ts'],
  ['worker.ts'],
  ['server'],
  ['stores', 'backup'],
  ['graphql'],
  ['sites'],
  ['search', 'watch', 'callers'],
  ['pages'],
  ['render'],
  ['limits', 'workers'],
  ['fetch'],
  ['formats'],
  ['analysis'],
  ['words'],
  ['config'],
  ['base'],
];
const layerOf = (part) => LAYERS.findIndex((row) => row.includes(part));

const files = readdirSync('src', { recursive: true }).filter((file) => /\.c?ts$/.test(file) && !file.startsWith('web'));
const imports = files
  .flatMap((file) =>
    [...readFileSync(join('src', file), 'utf8').matchAll(/(?:from |import\()'(\.[^']+)\.js'/g)].map(([, path]) => [
      file,
      `${join(dirname(file), path)}.ts`,
    ]),
  )
  .map(([from, to]) => ({ from, to, parts: [from, to].map((file) => file.split('/')[0]) }))
  .filter(({ parts }) => parts[0] !== parts[1]);

it('imports run one way', () => {
  const backwards = imports.filter(({ parts: [a, b] }) => layerOf(a) >= layerOf(b));
  expect(imports.length).toBeGreaterThan(100);
  expect(backwards).toEqual([]);
});

it('only the wiring imports the stores', () => {
  expect([...new Set(imports.filter(({ parts }) => parts[1] === 'stores').map(({ from }) => from))]).toEqual([
    'app.ts',
  ]);
});

it('every folder and loose file has its place in the order', () => {
  expect(readdirSync('src').filter((part) => part !== 'web' && layerOf(part) < 0)).toEqual([]);
});

it('no two files export the same name', () => {
  const names = files
    .filter((file) => !file.includes('generated'))
    .flatMap((file) => [
      ...readFileSync(join('src', file), 'utf8').matchAll(
        /^export (?:abstract |async )?(?:class|interface|type|function\*?|const) (\w+)/gm,
      ),
    ])
    .map(([, name]) => name);
  expect(names.length).toBeGreaterThan(100);
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
});
