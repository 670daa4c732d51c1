import { setTimeout as sleep } from 'node:timers/promises';
import { parse } from 'graphql';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import WebSocket from 'ws';
import * as apollo from '../../docs/examples/apollo.js';
import * as urql from '../../docs/examples/urql.js';
import { until } from '../support/processes.js';
import { suiteService, suiteSite } from '../support/service.js';
import { withEtag } from '../support/site.js';

vi.stubGlobal('WebSocket', WebSocket);
const site = suiteSite();
const service = suiteService();
const operations = () => service.metric('operations_total');

const CLIENTS = {
  'Apollo Client'(url) {
    const client = apollo.connect(url, async () => ({}));
    return {
      ask: async (text, variables) => (await client.query({ query: parse(text), variables })).data,
      change: async (text) => (await client.mutate({ mutation: parse(text) })).data,
      watch: (text, take) => client.watchQuery({ query: parse(text) }).subscribe(({ data }) => data && take(data)),
    };
  },
  urql(url) {
    const client = urql.connect(url, async () => ({}));
    return {
      ask: async (text, variables) => (await client.query(text, variables)).data,
      change: async (text) => (await client.mutation(text, {})).data,
      watch: (text, take) => client.query(text, {}).subscribe(({ data }) => data && take(data)),
    };
  },
};

describe.each(Object.entries(CLIENTS))("%s's cache", (_, connect) => {
  let client;
  let complaints;
  beforeEach(() => {
    client = connect(`${service.url}/graphql`);
    complaints = [vi.spyOn(console, 'warn'), vi.spyOn(console, 'error')];
  });
  afterEach(() => {
    expect(complaints.flatMap(({ mock }) => mock.calls)).toEqual([]);
    vi.restoreAllMocks();
  });

  it('keeps different fields of one page side by side', async () => {
    const uri = site.add('<title>Otters</title>otter otter. otter otter.');
    const queries = [
      'title topWords { word } analysis { newWords languages { language } } contexts(word: "otter") { left }',
      'totalWords topWords { count } analysis { mostRepeated { text } } topPhrases { phrase } counts(words: ["otter"]) { forms { word } }',
    ].map((fields) => `{ page(uri: "${uri}") { ${fields} } }`);
    const first = [await client.ask(queries[0]), await client.ask(queries[1])];
    expect([await client.ask(queries[0]), await client.ask(queries[1])]).toEqual(first);
    expect(first.map(({ page }) => page.topWords[0])).toMatchObject([{ word: 'otter' }, { count: 4 }]);
  });

  it('keeps apart what any argument sets apart', async () => {
    const uri = site.add('<html lang=en><b>Otter</b> otter otters');
    const countWith = async (args) =>
      (await client.ask(`{ wordCounts(uri: "${uri}", words: ["otter"] ${args}) { count } }`)).wordCounts[0].count;
    const counts = [];
    for (const args of ['', 'match: FORMS', 'match: CASE', 'select: "b"', 'exclude: "b", match: FORMS'])
      counts.push(await countWith(args));
    expect(counts).toEqual([2, 3, 1, 1, 2]);
  });

  it('asks anew for maxAge, written or passed', async () => {
    let text = '';
    const uri = site.add(withEtag(() => text));
    const totals = [];
    for (let round = 0; round < 2; round++) {
      text += 'otter ';
      totals.push((await client.ask(`{ page(uri: "${uri}", maxAge: 0) { totalWords } }`)).page.totalWords);
      text += 'otter ';
      const passed = await client.ask(
        `query($age: Int) { wordCounts(uri: "${uri}", words: ["otter"], maxAge: $age) { count } }`,
        { age: 0 },
      );
      totals.push(passed.wordCounts[0].count);
    }
    expect(totals).toEqual([1, 2, 3, 4]);
  });

  it('lets two mounted queries of one page come to rest', async () => {
    const uri = site.add('<title>Otters</title>otter');
    const seen = {};
    const watches = ['title', 'totalWords'].map((field) =>
      client.watch(`{ page(uri: "${uri}", maxAge: 0) { ${field} fetchedAt } }`, ({ page }) =>
        Object.assign(seen, page),
      ),
    );
    await until(() => seen.title && seen.totalWords);
    const isAtRest = async () => (await operations()) === (await sleep(300).then(operations));
    expect(await until(isAtRest, 'the queries to stop')).toBe(true);
    for (const watch of watches) watch.unsubscribe();
  });

  it('follows a site count, and has no complaint about any other type', async () => {
    const { startSiteCount } = await client.change(
      `mutation { startSiteCount(input: { uris: ["${site.add('otter')}"] }) { id status } }`,
    );
    const job = async (fields) =>
      (await client.ask(`{ siteCount(id: "${startSiteCount.id}") { id ${fields} } }`)).siteCount;
    await until(async () => (await job('status totals { pages }')).status === 'DONE');
    expect(
      await job(
        'totals { totalWords counts { count } } pages { uri error { code } } analysisByPage { uri } topWords { word }',
      ),
    ).toMatchObject({ totals: { totalWords: 1 } });
    const others = await client.ask(
      '{ rateLimit { pool } search(query: "otter") { totalCount hits { snippet { text } } } completeWord(prefix: "o") { word } }',
    );
    expect(others.search.totalCount).toBe(0);
  });
});

it("Apollo Client's fetchMore adds to a list", async () => {
  const query = parse(
    `query($offset: Int! = 0) { page(uri: "${site.add('a a a b b c')}") { topWords(first: 2, offset: $offset) { word } } }`,
  );
  const watched = apollo.connect(`${service.url}/graphql`, async () => ({})).watchQuery({ query });
  let shown;
  const subscription = watched.subscribe(({ data }) => (shown = data?.page.topWords.map(({ word }) => word)));
  await until(() => shown);
  await watched.fetchMore({
    variables: { offset: 2 },
    updateQuery: ({ page }, { fetchMoreResult }) => ({
      page: { ...page, topWords: [...page.topWords, ...fetchMoreResult.page.topWords] },
    }),
  });
  expect(await until(() => shown.length > 2 && shown)).toEqual(['a', 'b', 'c']);
  subscription.unsubscribe();
});
