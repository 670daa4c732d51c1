import fc from 'fast-check';
import { expect, it } from 'vitest';
import { fold } from '../../../src/text/words/fold.js';
import { Kind, kindOf } from '../../../src/text/words/splitting/character-kinds.js';
import { forEachWord } from '../../../src/text/words/splitting/split-words.js';

const segmenter = new Intl.Segmenter('en', { granularity: 'word' });

function bySegmenter(text: string): string[] {
  const segments = text.split(/\s/).flatMap((piece) => [...segmenter.segment(piece)]);
  return segments.filter((part) => part.isWordLike && /[\p{L}\p{N}]/u.test(part.segment)).map((part) => part.segment);
}

function split(text: string): string[] {
  const words: string[] = [];
  forEachWord(text, (start, end) => words.push(text.slice(start, end)));
  return words;
}

const joined = (parts: readonly string[], minLength: number, maxLength: number) =>
  fc.array(fc.constantFrom(...parts), { minLength, maxLength, size: 'max' }).map((chosen) => chosen.join(''));

it('splits mixed scripts as Intl.Segmenter does', () => {
  const parts = [
    ...'aaZé19_.,:;\'’"-@ \n\u00a0\u202fяαאبकि한글中国のカーกิ😀🇩，。！·²\u00ad\u0301\u200b\u200c\u200d\ufe0f\ufeff',
    ...['北京', 'แมว', 'word', '3.14'],
  ];
  const text = fc.oneof({ weight: 5, arbitrary: joined(parts, 0, 12) }, fc.string({ unit: 'binary' }));
  fc.assert(
    fc.property(text, (sample) => void expect(split(sample)).toEqual(bySegmenter(sample))),
    { seed: 1, numRuns: 10_000 },
  );
});

it('agrees with Intl.Segmenter on every character that it handles itself', () => {
  const differing = [...Array(0x10000).keys()]
    .filter((unit) => kindOf(unit) !== Kind.Complex && (kindOf(unit) !== Kind.Hangul || unit % 100 === 0))
    .map((unit) => 'a#a 1#1 ## a.# 1,# 한#한'.replaceAll('#', () => String.fromCharCode(unit)))
    .filter((text) => split(text).join() !== bySegmenter(text).join());
  expect(differing).toEqual([]);
});

it.each([
  ['Chinese', '我们 在 北京 大学 学生 学习 中文 生活 的 研究 生命 起源'],
  ['Japanese', '私 は 東京 で コンピューター ゲーム を 勉強 して います'],
  ['Thai', 'แมว กิน ปลา ที่ บ้าน ของ ฉัน ตา กลม มาก'],
])('splits long unbroken %s as if it were seen whole', (_, words) => {
  fc.assert(
    fc.property(joined(words.split(' '), 400, 900), (text) => void expect(split(text)).toEqual(bySegmenter(text))),
    { seed: 1, numRuns: 15 },
  );
});

it('keeps a word longer than the segmenter is shown at once', () => {
  const word = 'ש'.repeat(5000);
  expect(split(`${word}-${word}-x`)).toEqual([word, word, 'x']);
});

it.each([
  ['STRAẞE', 'strasse'],
  ['ΟΔΟΣ', 'οδοσ'],
  ['İZMİR', 'izmir'],
  ['ﬁＮＥ', 'fine'],
  ['Cafe\u00ad\u0301', 'café'],
  ['L’Été', "l'été"],
])('folds %s to %s', (word, key) => {
  expect(fold(word)).toBe(key);
});
