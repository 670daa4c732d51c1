// A cached ten-word count under each match, and wildcards that would make a regular expression slow.
import { startInstance } from '../support/command.js';
import { randomFrom, wordOfRank, zipfWords } from '../support/random.js';
import { startSite } from '../support/site.js';
import { median, millisecondsOf, rounded } from './measure.js';

const ROUNDS = 2000;
const QUERY =
  'query($uri: String!, $words: [String!]!, $match: Match!) { wordCounts(uri: $uri, words: $words, match: $match) { count } }';

const site = await startSite();
const instance = await startInstance();
const timeOf = (uri, words, match) => millisecondsOf(() => instance.data(QUERY, { uri, words, match }));

const uri = site.add(`<html lang=en><p>${zipfWords(randomFrom(1), 50_000, 50_000).join(' ')}`);
const times = { WORD: [], FORMS: [] };
for (let round = 0; round < ROUNDS; round++) {
  // New words each round, half of them not on the page, so that nothing is answered from an earlier count.
  const words = Array.from(
    { length: 10 },
    (_, index) => `${wordOfRank(round * 5 + (index >> 1))}${index % 2 ? 'ing' : ''}`,
  );
  for (const match in times) times[match].push(await timeOf(uri, words, match));
}
console.table(
  Object.entries(times).map(([match, all]) => ({
    match,
    ms: rounded(median(all)),
    '× WORD': rounded(median(all) / median(times.WORD)),
  })),
);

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
