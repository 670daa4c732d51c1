import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { contextsOf, distributionOf } from '../../../src/text/analysis/contexts.js';
import { topPhrases } from '../../../src/text/analysis/top-phrases.js';
import { countTerms } from '../../../src/text/words/matching/occurrences.js';
import { tabulate } from '../../../src/text/words/table/tabulate.js';
import { countFromTable, termKey } from '../../../src/text/words/terms.js';

const count = (text: string, ...terms: string[]) => countTerms(text, tabulate(text), terms.map(termKey));

const PARTS = ['a', 'a ', 'b ', 'B ', 'ab ', 'ß ', 'ss ', '-', ', ', '\n', '+', '北京', '大学', '学生'];
const anyText = fc.array(fc.constantFrom(...PARTS), { maxLength: 60, size: 'max' }).map((parts) => parts.join(''));

describe('terms', () => {
  it('are trimmed, folded and collapsed', () => {
    expect(['Fox', '\u00a0 Red \n FOX ', ' \u00ad '].map(termKey)).toEqual(['fox', 'red fox', '']);
  });

  it('need the text only when they could span words', () => {
    const table = tabulate('fox node.js');
    const keys = ['fox', 'node.js', 'wolf', 'волк', "l'eau", 'red fox', 'c++', '北京'];
    expect(keys.map((key) => countFromTable(table, key))).toEqual([1, 1, 0, 0, 0, undefined, undefined, undefined]);
  });

  it.each([
    ['Red fox, RED  fox. Red. Fox. Tired fox, red foxes', 'red fox', 2],
    ['red\nfox', 'red fox', 0],
    ['C++ or C+ or ObjC++', 'c++', 1],
    ['ASP.NET and .NET', '.net', 1],
    ['up-to-date, up to date', 'up-to-date', 1],
    ['5 € or 6 €', '€', 2],
    ['我在北京大学学习', '北京大学', 1],
    ['Große Straße', 'GROSSE STRASSE', 1],
    ['ha ha ha ha ha', 'ha ha', 2],
  ])('in %j, %j is found %i times', (text, term, expected) => {
    expect(count(text, term)).toEqual([expected]);
  });

  it('count the same together as one by one', () => {
    const terms = ['a b', 'b a', 'a b a', 'a b', 'b', 'a-', '-a b', 'ss ss', '北京大学', ', '];
    fc.assert(
      fc.property(anyText, (text) => {
        expect(count(text, ...terms)).toEqual(terms.flatMap((term) => count(text, term)));
      }),
      { seed: 1 },
    );
  });
});

describe('contexts and distribution', () => {
  const text = 'Fox\nOne two three, FOX! Four five six.\nSeven fox.';
  const table = tabulate(text);

  it('quote the words on either side, within the line', () => {
    expect(contextsOf(text, table, 'fox', { first: 5, offset: 1, words: 2 })).toEqual([
      { left: 'two three, ', match: 'FOX', right: '! Four five', offset: 19 },
      { left: 'Seven ', match: 'fox', right: '.', offset: 45 },
    ]);
    expect(contextsOf(text, table, 'four five', { first: 1, offset: 0, words: 0 })).toEqual([
      { left: '', match: 'Four five', right: '', offset: 24 },
    ]);
  });

  it('leave out neighbours that are too long to quote', () => {
    const long = `${'x'.repeat(5000)} fox ${'y'.repeat(5000)}`;
    expect(contextsOf(long, tabulate(long), 'fox', { first: 1, offset: 0, words: 3 })).toMatchObject([
      { left: '', right: '' },
    ]);
  });

  it('place occurrences in equal parts', () => {
    expect(distributionOf(text, table, 'fox', 4)).toEqual([1, 1, 0, 1]);
  });

  it('always agree with counts', () => {
    fc.assert(
      fc.property(anyText, fc.constantFrom('a', 'ss', 'a b', 'b b', '+', '北京', '北京大学', 'zz'), (text, key) => {
        const table = tabulate(text);
        const contexts = contextsOf(text, table, key, { first: 1000, offset: 0, words: 2 });
        const spread = distributionOf(text, table, key, 3).reduce((sum, part) => sum + part);
        expect([contexts.length, spread]).toEqual(count(text, key, key));
        for (const { left, match, right, offset } of contexts) {
          expect(termKey(match)).toBe(key);
          expect(text.startsWith(left + match + right, offset - left.length)).toBe(true);
        }
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});

describe('top phrases', () => {
  const text = 'The red fox ran. The red fox sat. A red fox, ran.\nRed\nfox';

  it('are those that repeat, unbroken by punctuation or lines', () => {
    expect(topPhrases(text, { length: null, first: 9 })).toEqual([
      { phrase: 'red fox', count: 3 },
      { phrase: 'the red fox', count: 2 },
      { phrase: 'the red', count: 2 },
    ]);
    expect(topPhrases(text, { length: 3, first: 1 })).toEqual([{ phrase: 'the red fox', count: 2 }]);
  });

  it('neither start nor end with a stop word', () => {
    expect(topPhrases(text, { length: null, first: 9, isStopWord: (key) => key === 'the' })).toEqual([
      { phrase: 'red fox', count: 3 },
    ]);
  });

  it('have the counts that they have as terms, and a short list is the start of a long one', () => {
    fc.assert(
      fc.property(anyText, (text) => {
        const phrases = topPhrases(text, { length: null, first: 1000 });
        expect(phrases.map((found) => found.count)).toEqual(count(text, ...phrases.map(({ phrase }) => phrase)));
        const spaced = text.replace(/\p{sc=Han}/gu, '');
        const [short, long] = [2, 1000].map((first) => topPhrases(spaced, { length: null, first }));
        expect(short).toEqual(long?.slice(0, 2));
      }),
      { seed: 1, numRuns: 300 },
    );
  });
});
