import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect, it } from 'vitest';

/** A folder or file may import from those in later rows only. */
const LAYERS = [
  ['cli'],
  ['index.ts'],
  ['library'],
  ['app.ts'],
  ['open-counting.ts'],
  ['worker.ts'],
  ['api'],
  ['stores'],
  ['sites'],
  ['search', 'watch'],
  ['pages'],
  ['net'],
  ['access', 'workers'],
  ['text'],
  ['config'],
  ['base'],
];
const layerOf = (part) => LAYERS.findIndex((row) => row.includes(part));

const entries = readdirSync('src', { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
const files = entries
  .map(({ parentPath, name }) => relative('src', join(parentPath, name)))
  .filter((file) => /\.c?ts$/.test(file));
const importsOf = new Map(
  files.map((file) => [
    file,
    [...readFileSync(join('src', file), 'utf8').matchAll(/(?:from |import\()'(\.[^']+)\.js'/g)].map(
      ([, path]) => `${join(dirname(file), path)}.ts`,
    ),
  ]),
);
const imports = [...importsOf]
  .flatMap(([from, all]) => all.map((to) => ({ from, to, parts: [from, to].map((file) => file.split('/')[0]) })))
  .filter(({ parts }) => parts[0] !== parts[1] && parts[0] !== 'web');

it('imports run one way', () => {
  const backwards = imports.filter(({ parts: [a, b] }) => layerOf(a) >= layerOf(b));
  expect(imports.length).toBeGreaterThan(100);
  expect(backwards).toEqual([]);
});

it('only the wiring imports a backend', () => {
  const ofBackends = imports.filter(({ to }) => /^stores\/(?:embedded|redis|mongo)\//.test(to));
  expect([...new Set(ofBackends.map(({ from }) => from))]).toEqual(['app.ts']);
});

it('every folder and loose file has its place in the order', () => {
  expect(readdirSync('src').filter((part) => part !== 'web' && layerOf(part) < 0)).toEqual([]);
});

it('no folder has more than 20 files', () => {
  const folders = entries.map(({ parentPath }) => parentPath);
  expect([...new Set(folders)].filter((folder) => folders.filter((other) => other === folder).length > 20)).toEqual([]);
});

// The linter lets circles of types pass.
it('no imports form a circle, not even those of types', () => {
  const left = new Map([...importsOf].filter(([file]) => !file.includes('generated')));
  for (let before = 0; left.size !== before; ) {
    before = left.size;
    for (const [file, all] of left) if (!all.some((to) => left.has(to))) left.delete(file);
  }
  expect([...left.keys()]).toEqual([]);
});
