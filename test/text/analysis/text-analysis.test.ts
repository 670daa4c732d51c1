import fc from 'fast-check';
import { expect, it } from 'vitest';
import { forEachSegment } from '../../../src/text/analysis/segments.js';
import { spacedWordsIn } from '../../../src/text/analysis/spaced-words.js';
import { Analyser } from '../../../src/text/analysis/text-analysis.js';

function analysisOf(text) {
  const analyser = new Analyser();
  analyser.add({ text, language: 'en', runs: [{ start: 0, language: 'en' }], attributeWords: 0, untranslatable: [] });
  return analyser.analysis;
}

it.each([
  ['This-is a test.', 3],
  ['This -- is a test.', 5],
  ['北京大学。', 5],
  ['iPhoneを買った 𠮷野家', 8],
  ['서울 지도', 2],
  ['The boat—an old one – sank, 1990–1995.', 8],
  ['(แมวกินปลา) ที่ 3', 5],
  ['one\rtwo\nthree', 3],
])('%j has %i spaced words', (text, words) => expect(spacedWordsIn(text)).toBe(words));

it('splits lines into sentences', () => {
  const text = 'Hello there. It costs 3.50, e.g. today! “Really?” Yes\nNo. 5 is next. 你好。再见！';
  const segments = [];
  forEachSegment({ text, runs: [{ start: 0, language: 'en' }] }, (_, __, start, end) =>
    segments.push(text.slice(start, end).trim()),
  );
  expect(segments).toEqual([
    'Hello there.',
    'It costs 3.50, e.g. today!',
    '“Really?”',
    'Yes',
    'No. 5 is next.',
    '你好。',
    '再见！',
  ]);
});

it.each([
  [
    'en',
    'Mr. Otter met Dr. J. R. Beaver on St. Mark’s Day.|See Fig. 3 and No. 5 in the U.S. Army.|We sold 3.|They left.',
  ],
  ['en', '1. Take vitamin C.|The rest is water, salt, etc.|We said no.|Otters agree.'],
  ['de', 'Die Frist endet am 3. Mai.|Fragen Sie z. B. Dr. Otter bzw. Frau Biber.|Er wurde 30.|Danach ging er.'],
  ['de', '2.1. Das 19. Jahrhundert begann 1801.|Es gilt ab 1. 1. 2020 u. a. Folgendes.'],
  ['tr', '2. Dünya Savaşı bitti.|Okul 5. Sokak’ta.'],
  ['ru', 'Поэт А. С. Пушкин жил на ул. Мойки.|Он писал.'],
  ['fr', 'M. Dupont et Mme. Martin arrivent.|Ils restent.'],
])('in %s, ends no segment at an abbreviation, an initial or an ordinal: %s', (language, marked) => {
  const [text, segments] = [marked.replaceAll('|', ' '), []];
  forEachSegment({ text, runs: [{ start: 0, language }] }, (_, __, start, end) =>
    segments.push(text.slice(start, end).trim()),
  );
  expect(segments).toEqual(marked.split('|'));
});

it('gives each spaced word to one segment, as new or repeated', () => {
  const parts = fc.constantFrom('One ', 'two', '. ', '! ', '.', '\n', '。', '北', '」', ' ');
  const property = fc.property(fc.array(parts, { size: 'medium' }), (all) => {
    const text = all.join('');
    const once = analysisOf(text);
    expect(once.newWords + once.repeatedWords).toBe(spacedWordsIn(text));
    expect(analysisOf(`${text}\n${text}`).newWords).toBe(once.newWords);
  });
  fc.assert(property, { seed: 13, numRuns: 500 });
});
