// The dearest use of each field of the schema. A case gives the requests that one caller sends at once.
import { gzipSync } from 'node:zlib';
import { getIntrospectionQuery } from 'graphql';
import { finished } from '../sites/sites.js';
import { randomFrom, wordOfRank, zipfWords } from '../support/random.js';
import { HTML, reply } from '../support/site.js';
import { docxOf } from '../text/formats/office/files.js';
import { column, drawn, pdfOf } from '../text/formats/pdf/files.js';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const aliases = (count, make) => times(count, (index) => `a${index}: ${make(index)}`).join(' ');
const prose = (bytes) =>
  zipfWords(randomFrom(1), bytes / 5, 50_000)
    .join(' ')
    .slice(0, bytes);
const distinct = (count) => times(count, (index) => `w${index.toString(36)}`).join(' ');

export function casesOn(site) {
  const packed = (text) => reply(gzipSync(text, { level: 1 }), { ...HTML, 'content-encoding': 'gzip' });
  const onPage =
    (text, make, copies = 1) =>
    async (instance) => {
      const uri = site.add(packed(text()));
      await instance.count(uri, 'word');
      return { requests: Array(copies).fill(make(uri)) };
    };
  const fields = (text, selection, copies) =>
    onPage(text, (uri) => ({ query: `{ page(uri: "${uri}") { ${selection} } }` }), copies);
  const withWords = (words, selection) => (uri) => ({
    query: `query($w: [String!]!) { ${selection(`wordCounts(uri: "${uri}", words: $w)`)} }`,
    variables: { w: words },
  });
  const onIndex = (selection) => async (instance) => {
    const writer = instance.as((await instance.run('keys', 'create', 'bench')).stdout.trim());
    for (let page = 0; page < 30; page++) {
      const text = zipfWords(randomFrom(page), 20_000, 50_000).join(' ');
      await writer.data(`mutation { indexPage(uri: "${site.add(text)}") { uri } }`);
    }
    return { requests: Array(5).fill({ query: `{ ${aliases(190, selection)} }` }) };
  };
  const asWriter = (make) => async (instance) => ({
    headers: { 'x-api-key': (await instance.run('keys', 'create', 'bench')).stdout.trim(), accept: '*/*' },
    requests: make(),
  });
  const [mid, large] = [() => prose(3_500_000), () => prose(15_000_000)];
  const manyWords = times(1000, wordOfRank);

  return {
    topWords: fields(
      () => distinct(400_000),
      aliases(190, () => 'topWords(first: 1, offset: 390000, skipStopWords: true) { word }'),
    ),
    topPhrases: fields(
      mid,
      aliases(190, () => 'topPhrases(first: 1000) { phrase }'),
    ),
    'topPhrases, 15 MB of distinct words': fields(() => distinct(2_400_000), 'topPhrases { phrase }', 20),
    distribution: fields(
      mid,
      aliases(190, () => `distribution(word: "${wordOfRank(0)}", parts: 1000)`),
    ),
    contexts: fields(
      mid,
      aliases(190, () => `contexts(word: "${wordOfRank(0)}", first: 1000, around: 50) { left match right }`),
      20,
    ),
    text: fields(large, 'text', 150),
    'statistics and language': fields(large, 'characters readingSeconds language', 150),
    'wordCounts, aliases of fields': onPage(
      () => 'otter',
      withWords(manyWords, (field) => `${field} { ${aliases(199, () => 'uri')} }`),
      400,
    ),
    'wordCounts, aliases of lists': onPage(
      () => 'otter',
      withWords(manyWords, (field) => aliases(190, () => `${field} { word count fetchedAt }`)),
      2,
    ),
    'wordCounts, long phrases': onPage(
      mid,
      withWords(
        times(1000, (n) => `${n} ${'é a '.repeat(150)}`),
        (field) => `${field} { count }`,
      ),
      100,
    ),
    'match: FORMS, and forms': onPage(
      () => `<html lang=en>${distinct(1_000_000)}`,
      withWords(manyWords, (field) => aliases(20, () => `${field.replace(')', ', match: FORMS)')} { forms { word } }`)),
      10,
    ),
    'match: WILDCARD': onPage(
      mid,
      withWords(
        times(1000, (n) => `*${wordOfRank(n)}*`),
        (field) => `${field.replace(')', ', match: WILDCARD)')} { count forms { word } }`,
      ),
      20,
    ),
    analysis: fields(() => distinct(1_500_000).replaceAll(' ', '! '), 'spacedWords analysis { newWords }', 50),
    bands: fields(
      () => prose(3_500_000).replace(/(?:\S+ ){12}/g, '$&! '),
      aliases(20, () => 'bands { segments }'),
      5,
    ),
    collocates: fields(
      mid,
      aliases(190, () => `collocates(word: "${wordOfRank(0)}", around: 50, first: 1000) { word }`),
    ),
    keywords: onPage(
      () => distinct(400_000),
      (uri, other = site.add('otter')) => ({
        query: `{ page(uri: "${uri}") { ${aliases(190, () => `keywords(against: ["${other}"], first: 1000) { word }`)} } }`,
      }),
    ),
    'POST /uploads': async () => ({
      path: '/uploads?name=a.txt',
      requests: Array(50).fill(Buffer.from(prose(15_000_000))),
    }),
    'uploadText, and pages of uploads': async (instance) => {
      const upload = {
        query: 'mutation($text: String!) { uploadText(text: $text) { uri } }',
        variables: { text: prose(900_000) },
      };
      const uris = [];
      while (uris.length < 40) uris.push((await instance.data(upload.query, upload.variables)).uri);
      return {
        requests: uris.flatMap((uri) => [upload, { query: `{ page(uri: "${uri}", scope: MAIN) { spacedWords } }` }]),
      };
    },
    'questions to a site count': async (instance) => {
      const uris = times(100, (n) => site.add(packed(`${n} ${prose(100_000)}`)));
      const { id } = await finished(instance, { uris }, 'id');
      const word = `word: "${wordOfRank(0)}"`;
      const questions = [
        `counts(words: ${JSON.stringify(manyWords)}, match: FORMS) { count }`,
        `contexts(${word}, first: 1000) { left }`,
        `collocates(${word}) { word }`,
        `keywords(against: "${id}") { word }`,
        'bands { segments }',
        'xliff',
      ];
      return {
        requests: Array(5).fill({ query: `{ siteCount(id: "${id}") { ${aliases(30, (n) => questions[n % 6])} } }` }),
      };
    },
    countWords: onPage(
      () => 'otter',
      (uri) => ({
        query: `subscription { countWords(uri: "${uri}", words: ${JSON.stringify(manyWords)}) { ${aliases(199, () => 'word')} } }`,
      }),
      400,
    ),
    'new large pages': async () => {
      const route = packed(large());
      return { requests: times(150, () => ({ query: `{ page(uri: "${site.add(route)}") { totalWords } }` })) };
    },
    'stored large pages': async (instance) => {
      const text = distinct(1_200_000);
      const uris = times(12, (n) => site.add(packed(`${n} ${text}`)));
      for (const uri of uris) await instance.count(uri, 'word');
      return {
        requests: Array(20).fill({ query: `{ ${aliases(12, (n) => `page(uri: "${uris[n]}") { characters }`)} }` }),
      };
    },
    'scope: MAIN': async () => {
      const route = packed(`<article>${`<p>${prose(500)}</p>`.repeat(6000)}`);
      return {
        requests: times(50, () => ({ query: `{ page(uri: "${site.add(route)}", scope: MAIN) { totalWords } }` })),
      };
    },
    'select and exclude': onPage(
      () => `<div><p class=a>${prose(40)}</p></div>`.repeat(150_000),
      (uri) => ({
        query: `{ ${aliases(100, (n) => `page(uri: "${uri}", select: "div:has(p) ~ div .a${n}, p", exclude: "b") { totalWords }`)} }`,
      }),
    ),
    'render: ALWAYS': async () => ({
      requests: times(100, () => ({
        query: `{ page(uri: "${site.add('<script>for (;;) console.log("x".repeat(1e5))</script>')}", render: ALWAYS) { totalWords } }`,
      })),
    }),
    'new documents': async () => {
      const lines = times(50, (line) => prose(90 + line));
      const files = [pdfOf(Array(500).fill(drawn(...column(lines)))), docxOf(times(1000, () => lines).flat())];
      return {
        requests: times(40, (n) => ({ query: `{ page(uri: "${site.add(reply(files[n % 2], {}))}") { totalWords } }` })),
      };
    },
    watchWords: onPage(
      mid,
      (uri) => ({
        query: `subscription { watchWords(uri: "${uri}", words: ${JSON.stringify(manyWords.map((word) => `${word} ${word}`))}) { count } }`,
      }),
      50,
    ),
    'search, typos': onIndex(
      () =>
        `search(query: "${times(32, (n) => `${wordOfRank(9000 + n)}ba`).join(' ')}", typos: ALWAYS, soundsLike: true) { totalCount }`,
    ),
    'search, prefixes': onIndex(
      () => `search(query: "${[...'bdfgklmnprstvz'].map((letter) => `${letter}a*`).join(' ')}") { totalCount }`,
    ),
    'search, phrases and snippets': onIndex(
      () => `search(query: "\\"${wordOfRank(0)} ${wordOfRank(1)}\\"", first: 100) { hits { snippet { text } } }`,
    ),
    completeWord: onIndex(() => 'completeWord(prefix: "b", first: 100) { word }'),
    introspection: async () => ({ requests: times(100, (n) => ({ query: `${getIntrospectionQuery()} # ${n}` })) }),
    'indexPage (a writer)': asWriter(() =>
      times(10, (n) => ({ query: `mutation { indexPage(uri: "${site.add(`${n} ${distinct(99_000)}`)}") { uri } }` })),
    ),
    'startSiteCount, and its report': async (instance) => {
      const uris = times(100, (n) => site.add(packed(`${n} ${prose(300_000)}`)));
      const start = 'mutation($input: SiteCountInput!) { startSiteCount(input: $input) { id } }';
      const { id } = await instance.data(start, { input: { uris, words: manyWords } });
      const fields =
        aliases(60, () => 'csv') +
        aliases(60, () => 'pages { counts { word } site { counts { count } } }').replaceAll(/\ba(\d)/g, ' b$1');
      return { requests: Array(20).fill({ query: `{ siteCount(id: "${id}") { analysis { newWords } ${fields} } }` }) };
    },
    'countSite (a writer)': asWriter(() => {
      const route = packed(prose(1_000_000));
      const links = times(9000, () => `<a href="${site.add(route)}">go</a>`).join(' ');
      return Array(2).fill({ query: `subscription { countSite(uri: "${site.add(links)}", maxPages: 10000) { uri } }` });
    }),
  };
}
