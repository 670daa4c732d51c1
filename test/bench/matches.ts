// Usage: matches.ts [FOLDER]. A cached ten-word count under each match, a page's first count of forms, and wildcards that would make a regular expression slow.
import { startInstance } from '../support/command.js';
import { randomFrom, wordOfRank, zipfWords } from '../support/random.js';
import { reply, startSite } from '../support/site.js';
import { median, millisecondsOf, quantile, rounded } from './measure.js';
import { generatedPages, pagesIn } from './text-pages.js';

const ROUNDS = 1000;
const QUERY =
  'query($uri: String!, $words: [String!]!, $match: Match!) { wordCounts(uri: $uri, words: $words, match: $match) { count } }';

const site = await startSite();
const instance = await startInstance();
const timeOf = (uri, words, match) => millisecondsOf(() => instance.data(QUERY, { uri, words, match }));

const uri = site.add(`<html lang=en><p>${zipfWords(randomFrom(1), 50_000, 50_000).join(' ')}`);
const times = { WORD: [], FORMS: [], 'WORD, asked before': [], 'FORMS, asked before': [] };
for (let round = 0; round < ROUNDS; round++) {
  // New words each round, half of them not on the page, so that nothing is answered from an earlier count.
  const words = Array.from(
    { length: 10 },
    (_, index) => `${wordOfRank(round * 5 + (index >> 1))}${index % 2 ? 'ing' : ''}`,
  );
  for (const name in times) times[name].push(await timeOf(uri, words, name.split(',')[0]));
}
console.table(
  Object.entries(times).map(([match, all]) => ({
    match,
    ms: rounded(median(all)),
    '× WORD': rounded(median(all) / median(times.WORD)),
  })),
);

const folder = process.argv[2];
const ratios = [];
for (const html of folder ? pagesIn(folder) : generatedPages(100)) {
  const fresh = site.add(reply(html, { 'content-type': 'text/html' }));
  const reading = await timeOf(fresh, ['the'], 'WORD');
  ratios.push((await timeOf(fresh, ['the'], 'FORMS')) / reading);
}
console.table({
  "a page's first FORMS count, × its first WORD count": {
    median: rounded(median(ratios)),
    '90th percentile': rounded(quantile(ratios, 0.9)),
  },
});

const endless = site.add('a'.repeat(4_000_000));
await timeOf(endless, ['a*'], 'WILDCARD');
const rows = [];
for (const pattern of ['*b*', '*a*a*a*a*b', '*a*a*a*a*b*', `${'*a'.repeat(48)}*b*`])
  rows.push({
    'on one word of 4,000,000 letters': pattern.slice(0, 20),
    ms: rounded(await timeOf(endless, [pattern], 'WILDCARD')),
  });
console.table(rows);
process.exit();
