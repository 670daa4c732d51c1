import { describe, expect, it } from 'vitest';
import { finished, jobOf, links, siteWith } from '../../sites/sites.js';
import { messageOf } from '../../support/clients.js';
import { runCommand } from '../../support/command.js';
import { suiteService, suiteSite } from '../../support/service.js';

const site = suiteSite();
const service = suiteService();
const english = (body) => `<html lang=en>${body}`;
const repeated = (counts) =>
  english(
    Object.entries(counts)
      .map(([word, count]) => `${word} `.repeat(count))
      .join(''),
  );
const page = (uri, fields, args = '') => service.data(`{ page(uri: "${uri}" ${args}) { ${fields} } }`);
const wordsOf = (list) => list.map(({ word, count }) => `${word} ${count}`);

describe('keywords', () => {
  it('go by log-likelihood, against all the others together', async () => {
    const [ours, ...theirs] = [{ otter: 6, river: 4 }, { river: 10 }, { river: 6, heron: 4 }].map((counts) =>
      site.add(repeated(counts)),
    );
    const fields = (args) =>
      `keywords(against: ${JSON.stringify(theirs)} ${args}) { word count otherCount logLikelihood logRatio }`;
    const { more, less } = await page(ours, `more: ${fields('')} less: ${fields('lacking: true')}`);
    expect(more).toEqual([
      {
        word: 'otter',
        count: 6,
        otherCount: 0,
        logLikelihood: expect.closeTo(12 * Math.log(3)),
        logRatio: expect.closeTo(Math.log2(24)),
      },
    ]);
    expect(wordsOf(less)).toEqual(['heron 0', 'river 4']);
  });

  it('merge forms, skip words, and follow the scope', async () => {
    const prose = (words) => `<article><p>${`${words}. `.repeat(30)}</p></article>`;
    const ours = site.add(english(prose('The mice saw a mouse in 2026 at Acme')));
    const theirs = site.add(english(`<nav><a href=/>mouse</a></nav>${prose('Herons fish slowly there')}`));
    const args = `against: ["${theirs}"], mergeForms: true, skipStopWords: true, skipNumbers: true, skip: ["ACME", "saw"]`;
    expect((await page(ours, `keywords(${args}) { count otherCount }`, 'scope: MAIN')).keywords).toEqual([
      { count: 60, otherCount: 0 },
    ]);
  });

  it('say which other page failed or is doubtful', async () => {
    const [ours, empty] = [site.add('otter'), site.add('<p>')];
    expect((await page(ours, `warnings keywords(against: ["${empty}"]) { word }`)).warnings).toEqual([
      `${empty}: The page has no words in its body`,
    ]);
    const failed = await service.query(`{ page(uri: "${ours}") { keywords(against: ["${site.url}/gone"]) { word } } }`);
    expect(messageOf(failed)).toMatch(/\/gone: .*404/);
  });
});

describe('collocates', () => {
  const html = english('<p>old sea otter sea Otters swim far<p>sea, C++ lion');
  it.each([
    ['word: "otter", around: 1', ['sea 2']],
    ['word: "otter", around: 1, match: FORMS', ['swim 1', 'sea 2']],
    ['word: "Otters", around: 1, match: CASE', ['swim 1', 'sea 1']],
    ['word: "ott*", around: 9, match: WILDCARD, skip: ["sea"]', ['far 1', 'old 1', 'swim 1']],
    ['word: "sea otter", around: 1', ['old 1', 'sea 1']],
    ['word: "C++"', ['lion 1', 'sea 1']],
  ])('of %s', async (args, expected) => {
    expect(wordsOf((await page(site.add(html), `collocates(${args}) { word count }`)).collocates).sort()).toEqual(
      expected.sort(),
    );
  });
});

it('a finished site count answers as its pages would, with no request', async () => {
  const ours = await siteWith({
    '/': english(`<p>A heron came. 7 herons left.${links('/a')}`),
    '/a': english('<p>Grey herons fish.'),
  });
  const { id } = await finished(service, { uri: ours.url }, 'id');
  const other = await finished(service, { uris: [site.add(english('<p>A crane came.')), `${site.url}/gone`] }, 'id');
  const requests = ours.requests.length;
  expect(
    await jobOf(
      service,
      id,
      `counts(words: ["heron", "grey heron"], match: FORMS) { count } contexts(word: "heron*", match: WILDCARD, offset: 1) { uri left }
       collocates(word: "herons", around: 1, skipNumbers: true) { word logDice } topWords(first: 1, mergeForms: true, skip: ["a"]) { count }
       keywords(against: "${other.id}", lacking: true, first: 1) { word } warnings`,
    ),
  ).toEqual({
    counts: [{ count: 3 }, { count: 1 }],
    contexts: [
      { uri: `${ours.url}/`, left: 'A heron came. 7 ' },
      { uri: `${ours.url}/a`, left: 'Grey ' },
    ],
    collocates: ['fish', 'grey', 'left'].map((word) => ({ word, logDice: 14 + Math.log2(2 / 3) })),
    topWords: [{ count: 3 }],
    keywords: [{ word: 'crane' }],
    warnings: [expect.stringMatching(/^The other site count: .*could not be read/)],
  });
  expect(ours.requests).toHaveLength(requests);
});

it('the command line compares, as CSV and JSON', async () => {
  const compared = await runCommand(['count', '-', '--csv', '--against', site.add('heron river')], {}, 'otter river');
  expect(compared.stdout.trim().split('\n').slice(1)).toEqual(['otter,more,1,0,1.39,1', 'heron,less,0,1,1.39,-1']);
  const near = await runCommand(['count', '-', 'otter', '--collocates', '--json'], {}, 'sea otter');
  expect(JSON.parse(near.stdout).counts).toEqual([
    { word: 'otter', count: 1, collocates: [{ word: 'sea', count: 1, logDice: 14 }] },
  ]);
});
