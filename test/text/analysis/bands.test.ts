import { expect, it } from 'vitest';
import { BandSorter } from '../../../src/text/analysis/bands/bands.js';
import { JobFilter } from '../../../src/text/analysis/bands/job-filter.js';
import { BANDS } from '../../../src/text/analysis/bands/pricing.js';
import { randomFrom } from '../../support/random.js';

const RUNS = [{ start: 0, language: 'en' }];

function distanceOf(one, other) {
  let row = Array.from({ length: other.length + 1 }, (_, index) => index);
  for (const [line, word] of one.entries()) {
    const next = [line + 1];
    for (const [at, theirs] of other.entries())
      next.push(Math.min(row[at] + Number(word !== theirs), row[at + 1] + 1, next[at] + 1));
    row = next;
  }
  return row.at(-1);
}

function byEveryPair(lines, memory) {
  const totals = BANDS.map((band) => ({ band, segments: 0, spacedWords: 0 }));
  for (const [index, line] of lines.entries()) {
    const [words, earlier] = [line.toLowerCase().split(' '), lines.slice(0, index)];
    const reaches = (percent) =>
      [...memory, ...earlier].some((other) => {
        const theirs = other.toLowerCase().split(' ');
        return 100 * distanceOf(words, theirs) <= (100 - percent) * Math.max(words.length, theirs.length);
      });
    const fits = [
      () => memory.includes(line),
      () => earlier.includes(line),
      ...[95, 85, 75].map((p) => () => reaches(p)),
      () => true,
    ];
    const total = totals[fits.findIndex((test) => test())];
    total.segments++;
    total.spacedWords += words.length;
  }
  return totals;
}

function sorted(lines, memory = [], untranslatable = []) {
  const sorter = new BandSorter();
  const filter = JobFilter.forJobOf(lines.join('\n').length);
  for (const line of lines) filter.add(line);
  for (const segment of memory) if (filter.mayMatch(segment)) sorter.addToMemory(segment);
  sorter.addText({ text: lines.join('\n'), runs: RUNS, untranslatable });
  return sorter.finish()[0];
}

it.each([2, 5, 40, 500])('equals a search of every pair, with %i distinct words', (distinct) => {
  const random = randomFrom(distinct);
  const below = (limit) => Math.floor(random() * limit);
  const word = () => `${below(30) ? 'w' : 'W'}${below(distinct)}x`;
  const found = new Set();
  for (let round = 0; round < 12; round++) {
    const all = [];
    while (all.length < 50) {
      const words =
        all.length > 0 && below(4) ? all[below(all.length)].split(' ') : Array.from({ length: 1 + below(45) }, word);
      for (let edits = below(6); edits > 0; edits--)
        words.splice(below(words.length + 1), below(2), ...(below(3) ? [word()] : []));
      if (words.length > 0) all.push(words.join(' '));
    }
    const totals = sorted(all.slice(10), all.slice(0, 10));
    expect(totals).toEqual(byEveryPair(all.slice(10), all.slice(0, 10)));
    for (const { band, segments } of totals) if (segments > 0) found.add(band);
  }
  expect(BANDS.filter((band) => !found.has(band))).toEqual(['DONE']);
});

it('puts no untranslatable word in a band', () => {
  expect(
    sorted(['Acme Boats', 'Acme Boats', 'Buy Acme'], [], [0, 10, 26, 30]).filter(({ segments }) => segments > 0),
  ).toEqual([{ band: 'NEW', segments: 2, spacedWords: 3 }]);
});

it('keeps every unit of a memory that can match a job, and few others', () => {
  const random = randomFrom(37);
  const below = (limit) => Math.floor(random() * limit);
  const sentence = () => Array.from({ length: 1 + below(30) }, () => `w${below(3000)}x`);
  const job = Array.from({ length: 300 }, sentence);
  const filter = JobFilter.forJobOf(job.flat().join(' ').length);
  for (const words of job) filter.add(words.join(' '));
  for (const words of job) {
    const edited = [...words];
    for (let edits = below(9); edits > 0; edits--)
      edited.splice(below(edited.length + 1), below(2), ...(below(2) ? ['other'] : []));
    if (4 * distanceOf(words, edited) <= Math.max(words.length, edited.length))
      expect(filter.mayMatch(edited.join(' '))).toBe(true);
  }
  const strangers = Array.from({ length: 1000 }, sentence).filter((words) => filter.mayMatch(words.join(' ')));
  expect(strangers.length).toBeLessThan(100);
});
