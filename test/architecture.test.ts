import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';

/** A folder may import from those in later rows only. Single files of src/ below the wiring are for everyone. */
const LAYERS = [
  ['cli'],
  ['index.ts'],
  ['wordwire.ts'],
  ['app.ts'],
  ['server', 'stores'],
  ['graphql'],
  ['services.ts'],
  ['search', 'callers'],
  ['pages', 'limits'],
  ['fetch', 'text'],
  ['config'],
];
const layerOf = (part) => LAYERS.findIndex((row) => row.includes(part));

const imports = readdirSync('src', { recursive: true })
  .filter((file) => file.endsWith('.ts') && !file.startsWith('web'))
  .flatMap((file) =>
    [...readFileSync(join('src', file), 'utf8').matchAll(/(?:from |import\()'(\.[^']+)\.js'/g)].map(([, path]) => [
      file,
      `${join(dirname(file), path)}.ts`,
    ]),
  )
  .map(([from, to]) => ({ from, to, parts: [from, to].map((file) => file.split('/')[0]) }))
  .filter(({ parts }) => parts[0] !== parts[1]);

it('imports run one way', () => {
  const rank = (part) => (layerOf(part) < 0 ? LAYERS.length : layerOf(part));
  // The types of the hooks that a config can hold import nothing themselves.
  const backwards = imports.filter(
    ({ to, parts: [a, b] }) => layerOf(b) >= 0 && rank(a) >= rank(b) && to !== 'limits/types.ts',
  );
  expect(imports.length).toBeGreaterThan(100);
  expect(backwards).toEqual([]);
});

it('only the wiring imports the stores', () => {
  expect([...new Set(imports.filter(({ parts }) => parts[1] === 'stores').map(({ from }) => from))]).toEqual([
    'app.ts',
  ]);
});
