import { describe, expect, it } from 'vitest';
import { startRedis } from '../support/redis.js';
import { forSuite, suiteService, suiteSite } from '../support/service.js';

const site = suiteSite();
const redis = forSuite(startRedis);
const PAGES = {
  one: ['en', 'A long page about the weather, with only one barometer in all of its many words. It dies.'],
  many: ['en', 'Barometers, barometers. Acme’s Kettle.boilWater()'],
  french: ['fr', 'Le prix de l’électricité, et des baromètres'],
  german: ['de', 'Die Häuser von Søren'],
  turkish: ['tr', "Ankara'da bu IŞIK ve çay"],
  korean: ['ko', '서울에서 산다'],
};

describe.each([
  ['the embedded store', () => ({})],
  ['Redis', () => ({ redisUrl: redis.url })],
])('search by forms on %s', (_, backends) => {
  const service = suiteService(backends);
  const indexed = forSuite(async () => {
    const writer = service.as(await service.createKey());
    const uris = Object.values(PAGES).map(([language, text]) => site.add(`<html lang=${language}><p>${text}`));
    for (const uri of uris) await writer.data(`mutation { indexPage(uri: "${uri}") { uri } }`);
    return { nameOf: (uri) => Object.keys(PAGES)[uris.indexOf(uri)] };
  });
  const hitsOf = async (query, fields = '') =>
    (
      await service.data(`query($query: String!) { search(query: $query, typos: NEVER) { hits { uri ${fields} } } }`, {
        query,
      })
    ).hits;

  it.each([
    ['barometer', 'one many'],
    ['barometers', 'many one'],
    ['"barometers"', 'many'],
    ['barometre', 'french'],
    ['weather -barometers', ''],
    ['weather -"barometers"', 'one'],
    ['acme', 'many'],
    ['boilWater', 'many'],
    ['electricite', 'french'],
    ['électricités', 'french'],
    ['"electricite"', ''],
    ['elec*', 'french'],
    ['haus soren', 'german'],
    ['dying', 'one'],
    ['ankara isik', 'turkish'],
    ['"IŞIK ve"', 'turkish'],
    ['서울', 'korean'],
    ['서울은', 'korean'],
  ])('%s finds %j', async (query, names) => {
    expect((await hitsOf(query)).map(({ uri }) => indexed.nameOf(uri)).join(' ')).toBe(names);
  });

  it('shows the forms that matched, which are no corrections', async () => {
    const [, { isExact, counts, snippet }] = await hitsOf(
      'barometer',
      'isExact counts { word count } snippet { text matches { start end } }',
    );
    expect([isExact, counts]).toEqual([
      true,
      [
        { word: 'barometer', count: 0 },
        { word: 'barometers', count: 2 },
      ],
    ]);
    expect(snippet.matches.map(({ start, end }) => snippet.text.slice(start, end))).toEqual([
      'Barometers',
      'barometers',
    ]);
  });

  it('completes only to words', async () => {
    for (const prefix of ['~', '=', '^'])
      expect(await service.data(`{ completeWord(prefix: "${prefix}") { word } }`)).toEqual([]);
  });
});
