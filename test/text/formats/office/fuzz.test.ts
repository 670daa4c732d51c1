import { expect, it } from 'vitest';
import { WordwireError } from '../../../../src/base/errors.js';
import { readArchive } from '../../../../src/text/formats/office/read-archive.js';
import { zipOf } from './files.js';
import { SAMPLES } from './samples.js';

const ROUNDS = 80;
const VALUES = ['', '-1', '0', '1e999', 'NaN', '99999999999', '../..', '%', '__proto__', '&#0;', '[', 'y;"'];

function seeded(seed: number): (below: number) => number {
  return (below) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((seed / 2 ** 32) * below);
  };
}

function expectReadOrRefused(file: Uint8Array): void {
  try {
    for (const { markup } of readArchive(file).parts) {
      const open: string[] = [];
      for (const [, slash, name, empty] of markup.matchAll(/<(\/?)([\w-]+)[^>]*?(\/?)>/g)) {
        if (slash) expect(open.pop()).toBe(name);
        else if (!empty) open.push(name);
      }
      expect(open).toEqual([]);
    }
  } catch (error) {
    if (!(error instanceof WordwireError)) throw error;
  }
}

it.each(Object.entries(SAMPLES))('survives mutations of %s', { timeout: 30_000 }, (_, { entries }) => {
  const random = seeded(15);
  const packed = zipOf(entries);
  const names = Object.keys(entries);
  for (let round = 0; round < ROUNDS; round++) {
    const file = packed.slice(0, round % 10 ? undefined : random(packed.length));
    for (let n = random(4); n >= 0; n--) file[random(file.length)] = random(2) ? 255 : random(256);
    expectReadOrRefused(file);

    const name = names[random(names.length)];
    const tokens = (entries[name] as string).split(/(?=<)|(?<=>)/);
    for (let n = random(4); n >= 0; n--) {
      const at = random(tokens.length);
      const value = VALUES[random(VALUES.length)];
      const changes = [
        '',
        tokens[random(tokens.length)] + tokens[at],
        tokens[at].replace(/"[^"]*"/, `"${value}"`),
        value,
      ];
      tokens[at] = changes[random(changes.length)];
    }
    expectReadOrRefused(zipOf({ ...entries, [name]: tokens.join('') }, 0));
  }
});
