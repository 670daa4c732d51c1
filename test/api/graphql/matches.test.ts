import { describe, expect, it } from 'vitest';
import { codeOf } from '../../support/clients.js';
import { runCommand } from '../../support/command.js';
import { until } from '../../support/processes.js';
import { startRedis } from '../../support/redis.js';
import { forSuite, startService, suiteService, suiteSite } from '../../support/service.js';
import { reply } from '../../support/site.js';

const site = suiteSite();
const service = suiteService();
const redis = forSuite(startRedis);
const FRENCH = `<html lang=fr><p>L'eau est là, et l'eau dort. Qu'elle boive un verre d'eau. Cette eau, ces eaux.`;
const page = (uri, fields) => service.data(`{ page(uri: "${uri}") { ${fields} } }`);

it('every field that counts takes a match', async () => {
  const uri = site.add(FRENCH);
  const args = `uri: "${uri}", words: ["eau"], match: FORMS`;
  const described = await page(
    uri,
    `counts(words: ["eau"], match: FORMS) { count } contexts(word: "eau", match: FORMS) { match }
    distribution(word: "eau", match: FORMS, parts: 1)`,
  );
  expect(described).toEqual({
    counts: [{ count: 5 }],
    contexts: ["L'eau", "l'eau", "d'eau", 'eau', 'eaux'].map((match) => ({ match })),
    distribution: [5],
  });
  const watch = service.ws(`subscription { watchWords(${args}) { count forms { count } } }`);
  expect((await watch.reach(1))[0]).toMatchObject({ count: 5, forms: { length: 4 } });
  watch.leave();
  expect(await service.sse(`subscription { countWords(${args}) { count } }`).reach(1)).toEqual([{ count: 5 }]);
  const writer = service.as(await service.createKey());
  expect(await writer.ws(`subscription { countSite(${args}) { counts { count } } }`).reach(1)).toEqual([
    { counts: [{ count: 5 }] },
  ]);
});

it('matches of one page stay apart in one operation and in every tier, with their share and warnings', async () => {
  const uri = site.add(
    reply(Buffer.from('<html lang=vi><p>Otter otter otters caf\xe9', 'latin1'), { 'content-type': 'text/html' }),
  );
  const terms = { WORD: 'otter', CASE: 'otter', FORMS: 'otter', WILDCARD: 'otter*' };
  const query = `{ ${Object.entries(terms)
    .map(
      ([match, word]) =>
        `${match}: wordCounts(uri: "${uri}", words: ["${word}"], match: ${match}) { count share warningCodes source }`,
    )
    .join(' ')} }`;
  const rightFrom = (source) => ({
    WORD: [{ count: 2, share: 0.5, warningCodes: ['GUESSED_ENCODING'], source }],
    CASE: [{ count: 1, share: 0.25, warningCodes: ['GUESSED_ENCODING'], source }],
    FORMS: [{ count: 2, share: 0.5, warningCodes: ['GUESSED_ENCODING', 'NO_STEMMER'], source }],
    WILDCARD: [{ count: 3, share: 0.75, warningCodes: ['GUESSED_ENCODING'], source }],
  });
  const first = await startService({ redisUrl: redis.url });
  expect((await first.query(query)).data).toEqual(rightFrom('ORIGIN'));
  expect((await first.query(query)).data).toEqual(rightFrom('MEMORY'));
  await until(async () => (await redis.cli('hlen', await redis.cli('keys', '*:counts:*'))) === '9');
  expect((await (await startService({ redisUrl: redis.url })).query(query)).data).toEqual(rightFrom('RESULT_CACHE'));
  expect((await (await startService({ dataDir: first.settings.dataDir })).query(query)).data).toEqual(
    rightFrom('DOCUMENT_STORE'),
  );
});

describe('a count is never silently short', () => {
  it('lists its forms, for phrases and wildcards too', async () => {
    const { a, b } = await page(
      site.add(FRENCH),
      `a: counts(words: ["eau", "eaux dort", "vin"]) { count forms { word count } }
      b: counts(words: ["ea*", "verres"], match: WILDCARD) { forms { word } }`,
    );
    const forms = (found) => Object.entries(found).map(([word, count]) => ({ word, count }));
    expect(a).toEqual([
      { count: 1, forms: forms({ "l'eau": 2, "d'eau": 1, eau: 1, eaux: 1 }) },
      { count: 0, forms: forms({ "l'eau dort": 1 }) },
      { count: 0, forms: [] },
    ]);
    expect(b.map((count) => count.forms.map(({ word }) => word))).toEqual([['eau', 'eaux'], ['verre']]);
  });

  it('warns of a literal *, and of forms in an unknown language', async () => {
    const uri = site.add('<p>kayak kayaks');
    expect(await page(uri, 'counts(words: ["kayak*"]) { warningCodes } warningCodes')).toEqual({
      counts: [{ warningCodes: ['LITERAL_WILDCARD'] }],
      warningCodes: [],
    });
    expect((await page(uri, 'warnings(match: FORMS)')).warnings).toEqual([
      expect.stringContaining('language could not be detected'),
    ]);
  });

  it('says so on the command line', async () => {
    const { stdout, stderr } = await runCommand(['count', '-', 'eau', 'ea*', '--csv'], {}, FRENCH);
    expect(stdout).toBe('word,count\neau,1\nea*,0\n');
    expect(stderr).toBe(
      "warning: ea*: the * was taken literally. Add --wildcard to use it as a wildcard\neau: 4 more in other forms (l'eau, d'eau, eaux). Add --forms to count them.\n",
    );
    for (const [flag, word, count] of [
      ['--forms', 'eau', 5],
      ['--case', "L'eau", 1],
      ['--wildcard', 'ea*', 2],
    ]) {
      expect(await runCommand(['count', '-', word, flag, '--csv'], {}, FRENCH)).toEqual({
        code: 0,
        stdout: `word,count\n${word},${count}\n`,
        stderr: '',
      });
    }
  });
});

it('top words can merge forms, and skip stop words behind an elision', async () => {
  const { merged, plain } = await page(
    site.add(FRENCH),
    'merged: topWords(first: 1, mergeForms: true, skipStopWords: true) { word count } plain: topWords(skipStopWords: true) { word }',
  );
  expect(merged).toEqual([{ word: "l'eau", count: 5 }]);
  expect(plain.map(({ word }) => word)).toSatisfy((words) => words.includes("l'eau") && !words.includes("qu'elle"));
});

it('a phrase is found across a wrapped line of plain text, but not across paragraphs or records', async () => {
  const text = 'a sea\r\notter by the sea\n \nOtter';
  const fields = 'text contexts(word: "sea otter") { left match right offset }';
  expect(await page(site.add(reply(text, { 'content-type': 'text/plain' })), fields)).toEqual({
    text: 'a sea\notter by the sea\nOtter',
    contexts: [{ left: 'a ', match: 'sea otter', right: ' by the sea', offset: 2 }],
  });
  expect((await page(site.add(reply(text, { 'content-type': 'text/csv' })), fields)).contexts).toEqual([]);
});

it('too long a wildcard is refused by name', async () => {
  const result = await service.query(
    `{ wordCounts(uri: "${site.url}", words: ["${'*a'.repeat(51)}"], match: WILDCARD) { count } }`,
  );
  expect([codeOf(result), result.errors[0].message]).toEqual([
    'BAD_USER_INPUT',
    expect.stringContaining('at most 100'),
  ]);
});

it("gives a translator's figures", async () => {
  const html = `<html lang=en><title>Our club</title><meta name=description content="A walking club"><link title="Atom feed">
    <p>Call us today. We walk by the river.<p>Call  us today.<img alt="Club logo"><input type=submit value=Send placeholder=Name><input value=x>`;
  const figures = { spacedWords: 13, newWords: 10, repeatedWords: 3, attributeWords: 7, characters: 60, segments: 4 };
  const names = Object.keys(figures).join(' ');
  expect(
    await page(
      site.add(html),
      `spacedWords analysis { ${names} languages { language ${names} } mostRepeated { text count } }`,
    ),
  ).toEqual({
    spacedWords: 13,
    analysis: {
      ...figures,
      languages: [{ language: 'en', ...figures }],
      mostRepeated: [{ text: 'Call us today.', count: 2 }],
    },
  });
  expect((await runCommand(['count', '-', '--analysis', '--csv'], {}, html)).stdout.split('\n')[1]).toBe(
    'en,13,10,3,7,60,4,0,0,3,0,0,0,10,0',
  );
});
