// One question gets one answer, however it is asked.
import { describe, expect, it } from 'vitest';
import { createWordwire } from '../src/index.js';
import { finished } from './sites/sites.js';
import { runCommand, testSettings } from './support/command.js';
import { forSuite, suiteService, suiteSite } from './support/service.js';
import { reply } from './support/site.js';

const site = suiteSite();
const service = suiteService();
const library = forSuite(() => createWordwire({ ...testSettings(), allowHosts: '127.0.0.1' }));

const FLAGS = { WORD: [], CASE: ['--case'], FORMS: ['--forms'], WILDCARD: ['--wildcard'] };
const flagsOf = ({ match = 'WORD', scope, select }) => [
  ...FLAGS[match],
  ...(scope ? ['--main'] : []),
  ...(select ? ['--select', select] : []),
];
const paired = ({ warnings, warningCodes }) => warningCodes.map((code, at) => ({ code, message: warnings[at] }));
const answerOf = (counts, warnings) => ({
  counts: counts.map(({ count }) => count),
  warnings: [...new Map(warnings.map((warning) => [warning.message, warning])).values()],
});

async function throughApi(operation, field, uri, words, options) {
  const query = `${operation}($uri: String!, $words: [String!]!, $match: Match! = WORD, $scope: Scope! = PAGE, $select: String) {
    ${field}(uri: $uri, words: $words, match: $match, scope: $scope, select: $select) { index count warnings warningCodes } }`;
  const stream = service.ws(query, { uri, words, ...options });
  const counts = (await stream.reach(operation === 'query' ? 1 : words.length))
    .flat()
    .sort((a, b) => a.index - b.index);
  stream.leave();
  return answerOf(counts, counts.flatMap(paired));
}

const SURFACES = {
  wordCounts: (...question) => throughApi('query', 'wordCounts', ...question),
  countWords: (...question) => throughApi('subscription', 'countWords', ...question),
  watchWords: (...question) => throughApi('subscription', 'watchWords', ...question),
  async 'the library'(uri, words, options) {
    const counts = await library.count(uri, words, options);
    return answerOf(
      counts,
      counts.flatMap(({ warnings = [] }) => warnings),
    );
  },
  async 'count --json'(uri, words, options) {
    const { counts, warnings } = JSON.parse(
      (await runCommand(['count', uri, ...words, '--json', ...flagsOf(options)])).stdout,
    );
    return answerOf(counts, warnings);
  },
  async 'a site count'(uri, words, options) {
    const { pages } = await finished(
      service,
      { uris: [uri], words, ...options },
      'pages { counts { count } warnings warningCodes }',
    );
    return answerOf(pages[0].counts, paired(pages[0]));
  },
  async 'site --json'(uri, words, options) {
    const { pages } = JSON.parse((await runCommand(['site', uri, ...words, '--json', ...flagsOf(options)])).stdout);
    return answerOf(pages[0].counts, pages[0].warnings);
  },
};

const ENGLISH = '<html lang=en><p>The Otter swims with the otters by the river bank, in C*.';

it.each([
  ['words and phrases', ENGLISH, ['otter', 'river bank', 'heron'], {}, [1, 1, 0], []],
  ['forms', ENGLISH, ['otter', 'swim with'], { match: 'FORMS' }, [2, 1], []],
  ['a wildcard', ENGLISH, ['ott*'], { match: 'WILDCARD' }, [2], []],
  ['a star that is not found', ENGLISH, ['Otter', 'ott*', 'C*'], { match: 'CASE' }, [1, 0, 1], ['LITERAL_WILDCARD']],
  ['a term inside longer words', '<html lang=zh><p>他在打电话。', ['电话', '打电话'], {}, [0, 1], ['INSIDE_WORDS']],
  [
    'forms that are not known',
    '<html lang=ko><p>수달은 강에서 헤엄칩니다.',
    ['수달'],
    { match: 'FORMS' },
    [1],
    ['NO_STEMMER'],
  ],
  [
    'a selector that finds nothing',
    ENGLISH,
    ['ott*'],
    { select: '.gone' },
    [0],
    ['NOTHING_SELECTED', 'LITERAL_WILDCARD'],
  ],
  ['no main text', ENGLISH, ['otter'], { scope: 'MAIN' }, [1], ['NO_MAIN_TEXT']],
  ['a shell', '<div id=root></div><script>go()</script>', ['otter'], {}, [0], ['SCRIPT_SHELL']],
  [
    'markup that is not read',
    reply('\\documentclass{article} otter', { 'content-type': 'text/plain' }),
    ['otter'],
    {},
    [1],
    ['UNREAD_MARKUP'],
  ],
])('every surface agrees on %s', async (_, page, words, options, counts, codes) => {
  const answers = {};
  // A page of its own for each, so that none is spared its work by another's cache.
  for (const [name, ask] of Object.entries(SURFACES)) answers[name] = await ask(site.add(page), words, options);
  expect(answers.wordCounts).toEqual({
    counts,
    warnings: codes.map((code) => ({ code, message: expect.not.stringContaining('undefined') })),
  });
  expect(answers).toEqual(Object.fromEntries(Object.keys(SURFACES).map((name) => [name, answers.wordCounts])));
});

describe("a site count's totals", () => {
  const totalsOf = async (pages, words) =>
    (await finished(service, { uris: pages.map(site.add), words }, 'totals { isComplete warningCodes }')).totals;

  it('are not complete when a star was looked for in vain on every page', async () => {
    expect(await totalsOf([ENGLISH, '<p>heron'], ['ott*'])).toEqual({
      isComplete: false,
      warningCodes: ['LITERAL_WILDCARD'],
    });
    expect(await totalsOf([ENGLISH, '<p>heron'], ['C*'])).toEqual({ isComplete: true, warningCodes: [] });
  });

  it('remark on terms inside longer words, and stay complete', async () => {
    expect(await totalsOf(['<p>他在打电话。'], ['电话'])).toEqual({ isComplete: true, warningCodes: ['INSIDE_WORDS'] });
  });

  it('have a code for each warning', async () => {
    expect(await totalsOf([reply('', {}, 403), '<div id=root></div><script>go()</script>'], [])).toEqual({
      isComplete: false,
      warningCodes: ['FAILED_PAGES', 'SCRIPT_SHELL'],
    });
  });
});

it("a page's warnings go by their own argument, and not by the forms that other fields count", async () => {
  const uri = site.add('<html lang=ko><p>수달은 강에서 헤엄칩니다.');
  const page = await service.data(
    `{ page(uri: "${uri}") { topWords(mergeForms: true) { word } warningCodes ofForms: warningCodes(match: FORMS) } }`,
  );
  expect(page).toMatchObject({ warningCodes: [], ofForms: ['NO_STEMMER'] });
});

it.each(['count', 'page', 'countSite'])("the library's %s refuses a misspelt option", async (method) => {
  const args = method === 'page' ? [] : [['otter']];
  await expect(library[method](site.add(ENGLISH), ...args, { mach: 'FORMS' })).rejects.toThrow('no option mach');
});
