import fc from 'fast-check';
import { expect, it } from 'vitest';
import { forEachSegment } from '../../src/analysis/segments.js';
import { spacedWordsIn } from '../../src/analysis/spaced-words.js';
import { analysisOf } from '../../src/analysis/text-analysis.js';

it.each([
  ['This-is a test.', 3],
  ['This -- is a test.', 5],
  ['北京大学。', 5],
  ['iPhoneを買った 𠮷野家', 8],
  ['서울 지도', 2],
  ['one\rtwo\nthree', 3],
])('%j has %i spaced words', (text, words) => expect(spacedWordsIn(text)).toBe(words));

it('splits lines into sentences', () => {
  const text = 'Hello there. It costs 3.50, e.g. today! “Really?” Yes\nNo. 5 is next. 你好。再见！';
  const segments = [];
  forEachSegment(text, (_, __, start, end) => segments.push(text.slice(start, end).trim()));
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

it('gives each spaced word to one segment, as new or repeated', () => {
  const parts = fc.constantFrom('One ', 'two', '. ', '! ', '.', '\n', '。', '北', '」', ' ');
  const property = fc.property(fc.array(parts, { size: 'medium' }), (all) => {
    const text = all.join('');
    const once = analysisOf(text, {});
    expect(once.newWords + once.repeatedWords).toBe(spacedWordsIn(text));
    expect(analysisOf(`${text}\n${text}`, {}).newWords).toBe(once.newWords);
  });
  fc.assert(property, { seed: 13, numRuns: 500 });
});
