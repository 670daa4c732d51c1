import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { contextsOf, distributionOf } from '../../../src/text/analysis/contexts.js';
import { languageOf, tabulateInLanguage } from '../../../src/text/analysis/language.js';
import { spellingsOf } from '../../../src/text/analysis/top-words.js';
import { formIndexOf } from '../../../src/text/words/forms/pack-forms.js';
import { countTerms } from '../../../src/text/words/matching/occurrences.js';
import { Wildcard } from '../../../src/text/words/matching/wildcard.js';
import { MATCHES, requestKey } from '../../../src/text/words/terms.js';

async function open(text, language, match) {
  const table = tabulateInLanguage(text, language);
  return {
    table,
    matching: {
      match,
      forms: await formIndexOf({
        text,
        table,
        runs: async () => [{ start: 0, language: languageOf(table, language) }],
      }),
    },
  };
}

async function counts(text, language, match, terms) {
  const { table, matching } = await open(text, language, match);
  const found = countTerms(
    text,
    table,
    terms.map((term) => requestKey(term, match)),
    matching,
  );
  return Object.fromEntries(terms.map((term, index) => [term, found[index]]));
}

const table = (match, rows) =>
  it.each(rows)(`${match} in %s: %s`, async (language, text, right) => {
    expect(await counts(text, language, match, Object.keys(right))).toEqual(right);
  });

table('WORD', [
  ['en', 'e\u2011mail, e\u2010mail, e-mail, e–mail', { 'e-mail': 3, 'e\u2011mail': 3 }],
  ['ar', 'كَتَبَ كتب كـــتب', { كتب: 3, كُتُب: 3 }],
  ['he', 'שָׁלוֹם שלום', { שלום: 2 }],
  ['ja', 'このファイルとそのファ\rイルを見る。\r北京\r大学', { ファイル: 2, 北京大学: 1, '。北京': 1 }],
  ['hi', 'कम काम', { कम: 1 }],
  ['tr', 'ILIK su ve ılık çay ile bir ilik. İLİK bu.', { ılık: 2, ILIK: 2, ilik: 2, İlik: 2, 'Ilık çay': 1 }],
  ['az', 'QIZ və qız', { qız: 2, qiz: 0 }],
  [null, 'IŞIK ve bu ışık için çok daha bir', { ışık: 2 }],
  ['en', 'It is the city of Diyarbakır, and it is IN Turkey', { it: 2, in: 1 }],
]);

table('CASE', [
  ['en', 'US us Us. New York, new york. Don’t', { US: 1, us: 1, uS: 0, 'New York': 1, "Don't": 1, "don't": 0 }],
  ['de', 'Maße MASSE Masse', { Maße: 1, Masse: 1 }],
  ['tr', 'Işık ve ışık', { Işık: 1, ışık: 1, IŞIK: 0 }],
]);

table('FORMS', [
  ['en', "The dog's dogs ran. Running dogs run.", { dog: 3, runs: 3, 'run dog': 1, cat: 0 }],
  ['fr', "L'homme, d’hommes, jusqu'à l'eau froide, aujourd'hui", { homme: 2, 'eaux froides': 1, à: 1, hui: 0 }],
  ['it', "dell'isola, un'isola e le isole", { isola: 3 }],
  ['ca', "l'escola, d'escoles", { escola: 2 }],
  ['de', 'Das Haus, die Häuser, des Hauses', { Haus: 3 }],
  ['tr', "Ankara'da ve Ankara'nın bu kitapları, bir kitap", { Ankara: 2, kitap: 2 }],
  ['ar', 'الكتاب والكتاب بالكتاب كتاب للكتاب', { كتاب: 5 }],
  ['el', 'ο δρόμος, του δρόμου, ΔΡΟΜΟΣ', { δρόμος: 3 }],
  ['nb', 'bilen biler bil', { bil: 3 }],
  ['ko', '학교에서는 학교가 학교들을 학교로는. 사과를 사과와 사', { 학교: 4, 사과: 2, 사: 1 }],
  ['ko', '고양이가 고양이 고양이는. 물이 물을 물도. 정도 정의 결과는', { 고양이: 3, 물: 3, 정도: 1, 결과: 1 }],
  ['zh', '我在北京大学学习', { 北京大学: 1, 北京: 1 }],
]);

table('WILDCARD', [
  ['en', 'colour color colors, discolor', { 'colo*r': 2, 'colo?r': 1, '*color*': 3, '*': 4, color: 1, '?': 0 }],
  ['en', 'sea otters, sea-otter, river otter. Otter', { '* otter*': 2, 'sea-*': 1, 'otter*,': 2 }],
  ['de', 'Straße Straßen', { 'stra?e': 1, 'straß*': 2 }],
  ['ko', '서울은 서울에서 서대문', { '서울*': 2 }],
  ['tr', 'IŞIKLAR ve bu ışık', { 'IŞI*': 2 }],
]);

describe('on any text', () => {
  const PARTS = ['otter ', 'Otters ', "otter's ", 'sea ', 'SEA', '-', ', ', '\n', '\r', 'ß ', '北京', '大学', 'I '];
  const anyText = fc.array(fc.constantFrom(...PARTS), { maxLength: 40, size: 'max' }).map((parts) => parts.join(''));
  const anyTerm = fc.constantFrom('otter', 'Otters', 'sea otter', 'SEA-', 'ss', '北京大学', 'ot*', 's?a *', '*-*', 'I');

  it('counts, contexts, distribution and forms agree under each match', async () => {
    const property = fc.asyncProperty(anyText, anyTerm, fc.constantFrom(...MATCHES), async (text, term, match) => {
      const { table, matching } = await open(text, 'en', match);
      const key = requestKey(term, match);
      const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
      expect([
        contextsOf(text, table, key, { first: 1000, offset: 0, words: 1 }, matching).length,
        sum(distributionOf(text, table, key, 3, matching)),
        sum(spellingsOf(text, table, [key], matching)[0].map(({ count }) => count)),
      ]).toEqual(countTerms(text, table, [key, key, key], matching));
    });
    await fc.assert(property, { seed: 13, numRuns: 1000 });
  });

  it('CASE finds no more than WORD, and FORMS no fewer', async () => {
    const property = fc.asyncProperty(anyText, anyTerm, async (text, term) => {
      const found = await Promise.all(
        ['CASE', 'WORD', 'FORMS'].map(async (match) => (await counts(text, 'en', match, [term]))[term]),
      );
      expect(found).toEqual(found.toSorted((a, b) => a - b));
    });
    await fc.assert(property, { seed: 13, numRuns: 500 });
  });
});

it('a wildcard fits what the same regular expression does', () => {
  const stringOf = (...parts) => fc.array(fc.constantFrom(...parts), { maxLength: 7 }).map((all) => all.join(''));
  const long = 'c'.repeat(30);
  const property = fc.property(stringOf('a', 'b', '𝒳', long, '*', '?'), stringOf('a', 'b', '𝒳', long), (rest, word) => {
    for (const pattern of [`${rest}*`, `?${rest}`, `*${rest}*`]) {
      const expression = new RegExp(`^${pattern.replace(/\*+/g, '.*').replaceAll('?', '.')}$`, 'u');
      expect(new Wildcard(pattern).fits(word), `${pattern} ${word}`).toBe(expression.test(word));
    }
  });
  fc.assert(property, { seed: 13, numRuns: 3000 });
});

it('a wildcard that would make a regular expression run for years ends', async () => {
  expect(await counts('a'.repeat(200_000), 'en', 'WILDCARD', ['*a*a*a*a*a*a*b*'])).toEqual({ '*a*a*a*a*a*a*b*': 0 });
});
