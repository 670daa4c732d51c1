import fc from 'fast-check';
import { expect, it } from 'vitest';
import { fold } from '../../../src/text/words/fold.js';
import { tabulate } from '../../../src/text/words/table/tabulate.js';
import { WordTable } from '../../../src/text/words/table/word-table.js';

it('lists words by count, then by first appearance, in a spelling from the page', () => {
  const table = tabulate('Zebra Straße apple STRASSE Hy\u00adphen İzmir');
  expect([table.totalWords, table.distinctWords]).toEqual([6, 5]);
  expect(table.top(9, 0).map(({ word }) => word)).toEqual(['straße', 'zebra', 'apple', 'hyphen', 'izmir']);
  expect([...table.entries()][0]).toEqual({ key: 'strasse', word: 'straße', count: 2 });
  expect(['strasse', 'straße', 'strass', 'strasse\0straße'].map((key) => table.count(key))).toEqual([2, 0, 0, 0]);
});

it('pages through the words that are not skipped', () => {
  const table = tabulate('a a a b b c d e');
  expect(table.top(2, 1).map(({ word }) => word)).toEqual(['b', 'c']);
  expect(table.top(2, 1, (key) => key === 'b').map(({ word }) => word)).toEqual(['c', 'd']);
  expect(table.top(2, 5)).toEqual([]);
});

it('is read in place from a view into a larger buffer', () => {
  const { bytes } = tabulate('one two two');
  const larger = new Uint8Array(bytes.length + 24);
  larger.set(bytes, 8);
  expect(new WordTable(larger.subarray(8, 8 + bytes.length)).count('two')).toBe(2);
});

it('refuses bytes that are cut short or of another format', () => {
  expect(() => new WordTable(tabulate('one two').bytes.slice(0, -2))).toThrow('Expected a whole word table');
  expect(() => new WordTable(new Uint8Array(64))).toThrow('got 64 bytes of format 0');
});

it('holds no words, or very many', () => {
  expect(tabulate('').count('a')).toBe(0);
  const words = Array.from({ length: 50_000 }, (_, index) => `w${index}`);
  const table = tabulate(words.join(' '));
  expect(words.filter((word) => table.count(word) !== 1)).toEqual([]);
});

it('counts as a map of folded words does', () => {
  const word = fc.string({ unit: fc.constantFrom(...'aAsSßéÉﬁfi'), minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(fc.array(word, { maxLength: 200, size: 'max' }), (words) => {
      const expected = new Map<string, number>();
      for (const key of words.map(fold)) expected.set(key, (expected.get(key) ?? 0) + 1);
      const entries = [...tabulate(words.join(' ')).entries()];
      expect(new Map(entries.map(({ key, count }) => [key, count]))).toEqual(expected);
      expect(entries.map(({ word }) => fold(word))).toEqual(entries.map(({ key }) => key));
    }),
    { seed: 1 },
  );
});
