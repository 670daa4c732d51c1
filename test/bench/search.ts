// The embedded index beside MiniSearch, on pages whose words follow Zipf's law.
// Usage: search.ts [PAGES...], each a multiple of 1,000.
import assert from 'node:assert/strict';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import MiniSearch from 'minisearch';
import { openServices } from '../../dist/app.js';
import { parseSettings } from '../../dist/config/settings.js';
import { PageBody } from '../../dist/pages/page-body.js';
import { WHOLE_PAGE } from '../../dist/pages/view.js';
import { recordingLog } from '../support/log.js';
import { scratchFolder } from '../support/processes.js';
import { randomFrom, wordOfRank, zipfWords } from '../support/random.js';
import { median, millisecondsOf, retainedBytes, rounded } from './measure.js';

const VOCABULARY = 100_000;
const WORDS_PER_PAGE = 600;
const WRITERS = 8;
const ROUNDS = 15;

/** Each `rare` word is on five pages, however many there are. */
function pageOf(index, pages) {
  const words = zipfWords(randomFrom(Math.imul(index + 1, 2654435761)), WORDS_PER_PAGE, VOCABULARY);
  const rare = index % (pages / 1000) === 0 ? ` rare${(index / (pages / 1000)) % 200}` : '';
  return { id: index, title: words.slice(-6).join(' '), text: words.join(' ') + rare };
}

const random = randomFrom(99);
const rankIn = (low, high) => wordOfRank(Math.floor(low * (high / low) ** random()));
const queriesOf = (make) => Array.from({ length: 100 }, (_, index) => make(index));
const QUERIES = {
  'two common words': queriesOf(() => `${rankIn(10, 100)} ${rankIn(100, 300)}`),
  'two middling words': queriesOf(() => `${rankIn(300, 1000)} ${rankIn(1000, 5000)}`),
  'two uncommon words': queriesOf(() => `${rankIn(5000, 15_000)} ${rankIn(15_000, 50_000)}`),
  'a rare and a common word': queriesOf((index) => `rare${index} ${rankIn(10, 100)}`),
  'a rare word alone': queriesOf((index) => `rare${index}`),
};

const WARM_UPS = Array.from({ length: 1000 }, () => `${rankIn(50_000, 100_000)} ${rankIn(1, 9)}`);

async function meanMsOf(ask, queries) {
  const total = await millisecondsOf(async () => {
    for (const query of queries) await ask(query);
  });
  return total / queries.length;
}

const [indexing, querying] = [[], []];
for (const pages of process.argv.length > 2 ? process.argv.slice(2).map(Number) : [1000, 10_000]) {
  const dataDir = scratchFolder();
  const services = await openServices(parseSettings({ dataDir }), { log: recordingLog() });
  let [before, next] = [retainedBytes(), 0];
  const writer = async () => {
    while (next < pages) {
      const { id, title, text } = pageOf(next++, pages);
      const { body } = await services.workers.run('read', {
        html: Buffer.from(`<title>${title}</title><p>${text}`),
        contentType: 'text/html',
      });
      const uri = `https://bench.test/${id}`;
      await services.index.add(
        {
          head: { uri, finalUri: uri, version: '', fetchedAt: 0, expiresAt: 0, exceptions: [] },
          body: new PageBody(body),
        },
        WHOLE_PAGE,
      );
    }
  };
  const ownMs = await millisecondsOf(() =>
    Promise.all(Array.from({ length: WRITERS }, writer)).then(() => services.index.catchUp()),
  );
  const diskBytes = ['indexed', 'postings'].reduce(
    (sum, name) => sum + statSync(join(dataDir, `${name}.lmdb`)).size,
    0,
  );
  indexing.push({
    index: 'wordwire',
    pages,
    'pages/s': rounded((1000 * pages) / ownMs),
    'heap MB': rounded((retainedBytes() - before) / 1e6),
    'disk MB': rounded(diskBytes / 1e6),
  });

  before = retainedBytes();
  const mini = new MiniSearch({
    fields: ['title', 'text'],
    searchOptions: { combineWith: 'AND', boost: { title: 2 } },
  });
  const miniMs = await millisecondsOf(() => {
    for (let index = 0; index < pages; index++) mini.add(pageOf(index, pages));
  });
  indexing.push({
    index: 'MiniSearch',
    pages,
    'pages/s': rounded((1000 * pages) / miniMs),
    'heap MB': rounded((retainedBytes() - before) / 1e6),
  });

  const own = async (query) =>
    (await services.index.search(query, { first: 10, offset: 0, typos: 'NEVER', soundsLike: false })).totalCount;
  const peer = (query) => mini.search(query).length;
  // In quotes, as a few of the made-up pages pass for a language and are also found by other forms.
  for (const queries of Object.values(QUERIES))
    for (const query of queries) assert.equal(await own(query.replace(/\S+/g, '"$&"')), peer(query));
  for (let round = 0; round < 3000; round++) await Promise.all([own, peer].map((ask) => ask(WARM_UPS[round % 1000])));
  for (const [kind, queries] of Object.entries(QUERIES)) {
    const first = await meanMsOf(own, queries);
    const times = new Map([own, peer].map((ask) => [ask, []]));
    for (let round = 0; round < ROUNDS; round++) {
      for (const [ask, list] of times) list.push(await meanMsOf(ask, queries));
    }
    const [ours, theirs] = [...times.values()].map(median);
    querying.push({
      pages,
      query: kind,
      'wordwire ms': rounded(ours),
      'MiniSearch ms': rounded(theirs),
      '× as fast': rounded(theirs / ours),
      'first asking: ms': rounded(first),
      'first: × as fast': rounded(theirs / first),
    });
  }
  await services.close();
}
console.log(
  `${WORDS_PER_PAGE} words a page. wordwire reads HTML and writes to disk, ${WRITERS} pages at a time; MiniSearch takes text into memory.`,
);
console.table(indexing);
console.log(
  `Mean of 100 queries for the top ten, median of ${ROUNDS} alternating rounds after the first; both find as many pages with the exact words.`,
);
console.table(querying);
