import fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { lineDiff } from '../../src/watch/stored/line-diff.js';
import { codeOf, WATCH } from '../support/clients.js';
import { startInstance } from '../support/command.js';
import { newDatabaseName, startMongo } from '../support/mongo.js';
import { scratchFolder, until } from '../support/processes.js';
import { startRedis } from '../support/redis.js';
import { forSuite, startService, suiteSite } from '../support/service.js';
import { held } from '../support/site.js';
import {
  BACK_SOON,
  briefly,
  CREATE,
  changingPage,
  concertWith,
  createWatch,
  DELETE,
  FOLLOW,
  failing,
  historyOf,
  ON_SALE,
  SOLD_OUT,
  watchOf,
} from './pages.js';

const site = suiteSite();
const mongo = forSuite(startMongo);
const STORES = [
  ['the embedded store', () => ({ dataDir: scratchFolder() })],
  ['MongoDB', () => ({ mongodbUrl: mongo.url, mongodbDatabase: newDatabaseName() })],
];
const soldOut = (count) => concertWith(...Array.from({ length: count }, (_, day) => `Day ${day} is sold out.`));

async function withWriter(settings = {}) {
  const service = await startService({ minWatchInterval: '50ms', ...settings });
  const key = await service.createKey();
  return { service, key, writer: service.as(key) };
}

describe.each(STORES)('a watch in %s', (_, storeOf) => {
  it('keeps each change with its lines, and streams them from any position until it is deleted', async () => {
    const { service, writer } = await withWriter(storeOf());
    const page = changingPage(site, concertWith('Friday is sold out.', 'Two seats left.'));
    const { id } = await createWatch(writer, { uri: page.uri, words: ['sold out', 'seat'], match: 'FORMS' });
    const stream = service.ws(FOLLOW, { id, after: 1 });
    page.serve(
      concertWith('Friday is sold out.', 'One seat left.'),
      concertWith('Friday is sold out.', 'Sunday is sold out.'),
      ON_SALE,
    );
    const history = await historyOf(service, id, 3);
    expect(history.map((change) => [change.position, briefly(change), change.added, change.removed])).toEqual([
      [1, '1 1', ['Friday is sold out.', 'Two seats left.'], []],
      [2, '2 0', ['Sunday is sold out.'], ['One seat left.']],
      [3, '0 1', ['Friday has seats again.'], ['Friday is sold out.', 'Sunday is sold out.']],
    ]);
    expect(await stream.reach(2)).toEqual(history.slice(1));
    expect(await watchOf(service, id, 'changes(after: 1, first: 1) { position }')).toEqual({
      changes: [{ position: 2 }],
    });
    expect([await writer.data(DELETE, { id }), await writer.data(DELETE, { id })]).toEqual([true, false]);
    expect((await stream.done).map(codeOf)).toEqual([undefined, undefined]);
    expect(await watchOf(service, id, 'id')).toBeNull();
  });

  it('goes through a backup into the other store, where a second restore changes nothing', async () => {
    const { service, key, writer } = await withWriter(storeOf());
    const page = changingPage(site, SOLD_OUT, ON_SALE, soldOut(2));
    const { id } = await createWatch(writer, { uri: page.uri });
    const history = await historyOf(service, id, 3);
    const file = `${scratchFolder()}/backup`;
    expect((await service.run('backup', file)).stdout).toContain('watches 1');
    await service.close();
    const other = await startService({
      minWatchInterval: '50ms',
      ...STORES.find((store) => store[1] !== storeOf)[1](),
    });
    expect((await other.run('restore', file)).stdout).toContain('watches 1');
    page.serve(soldOut(3));
    const later = await historyOf(other, id, 4);
    expect((await other.run('restore', file)).stdout).not.toContain('watches');
    expect([later.slice(0, 3), later[3].added]).toEqual([history, ['Day 2 is sold out.']]);
    expect(await other.as(key).data('{ watches { id latest { position } } }')).toEqual([
      { id, latest: { position: 4 } },
    ]);
  });

  it('is checked once and changes once in a fleet, through kills and an emptied Redis', async () => {
    const redis = await startRedis();
    onTestFinished(() => redis.kill());
    const settings = {
      ...storeOf(),
      redisUrl: redis.url,
      minWatchInterval: '300ms',
      workers: 1,
      downloadTimeout: '5m',
    };
    const start = async (userAgent) => {
      const instance = await startInstance({ ...settings, userAgent });
      onTestFinished(() => void instance.child.kill('SIGKILL'));
      return instance;
    };
    const fleet = { first: await start('first'), second: await start('second') };
    const writer = fleet.first.as((await fleet.first.run('keys', 'create', 'tester')).stdout.trim());
    const page = changingPage(site, soldOut(1), soldOut(2), soldOut(3));
    const startedAt = performance.now();
    const { id } = await createWatch(writer, { uri: page.uri });
    await page.checked(8);
    const checks = (await fleet.first.metric('watch_checks_total')) + (await fleet.second.metric('watch_checks_total'));
    expect(checks).toBeLessThanOrEqual((performance.now() - startedAt) / 300);
    for (const count of [4, 5]) {
      const stuck = held(soldOut(count));
      page.serve(stuck);
      await until(() => stuck.waiting.size === 1);
      const checker = site.hits(page.uri).at(-1).headers['user-agent'];
      await fleet[checker].kill();
      await redis.cli('flushall');
      stuck.release();
      await historyOf(fleet[checker === 'first' ? 'second' : 'first'], id, count);
      fleet[checker] = await start(checker);
    }
    await page.checked(3);
    expect((await historyOf(fleet.first, id, 5)).map(briefly)).toEqual(['1', '2', '3', '4', '5']);
  });
});

describe('a stored watch', () => {
  it('remembers through a restart that it was failing, and what the page was', async () => {
    const { service, writer } = await withWriter();
    const page = changingPage(site, SOLD_OUT, failing(404));
    const { id } = await createWatch(writer, { uri: page.uri });
    await historyOf(service, id, 2);
    expect(await watchOf(service, id, 'error { code }')).toEqual({ error: { code: 'UPSTREAM_STATUS' } });
    await service.close();
    page.serve(BACK_SOON);
    const again = await startService(service.settings);
    expect((await historyOf(again, id, 3)).map(briefly)).toEqual(['1', '1 CHECK_FAILING', '0 PAGE_REPLACED']);
    expect(await watchOf(again, id, 'error { code }')).toEqual({ error: null });
  });

  it('shares its downloads with the other watches of its page', async () => {
    const { service, writer } = await withWriter({ minWatchInterval: '1s' });
    const page = changingPage(site, SOLD_OUT);
    const startedAt = performance.now();
    for (const word of ['choir', 'hall', 'day', 'old']) await createWatch(writer, { uri: page.uri, words: [word] });
    service.ws(WATCH, { uri: page.uri, words: ['harbour'] });
    await until(async () => (await service.metric('watch_checks_total')) >= 20);
    expect(site.hits(page.uri).length).toBeLessThanOrEqual(1 + (performance.now() - startedAt) / 500);
  });

  it('is made by writers, listed for its owner, deleted by no stranger, and ends with its key', async () => {
    const { service, key, writer } = await withWriter();
    const page = changingPage(site, SOLD_OUT);
    const input = { uri: page.uri, words: ['choir'] };
    const [reader, stranger] = [
      service.as(await service.createKey('--role', 'reader')),
      service.as(await service.createKey()),
    ];
    expect([codeOf(await service.query(CREATE, { input })), codeOf(await reader.query(CREATE, { input }))]).toEqual([
      'UNAUTHENTICATED',
      'FORBIDDEN',
    ]);
    const { id } = await createWatch(writer, input);
    const lists = await Promise.all([writer, stranger, service].map((client) => client.data('{ watches { id } }')));
    expect([lists, codeOf(await stranger.query(DELETE, { id }))]).toEqual([[[{ id }], [], []], 'FORBIDDEN']);
    await service.run('keys', 'revoke', key);
    expect(await watchOf(service, id, 'id')).toBeNull();
    await until(async () => !(await service.run('backup', `${scratchFolder()}/backup`)).stdout.includes('watches'));
  });

  it('refuses what cannot be watched, and more than a caller may have', async () => {
    const { service, writer } = await withWriter({ rateLimit: true, maxWatchesPerCaller: 2, minWatchInterval: '1m' });
    const { uri } = changingPage(site, SOLD_OUT);
    const upload = await service.data('mutation { uploadText(text: "sold out") { uri } }');
    const refusalOf = async (input) =>
      codeOf(await writer.query(CREATE, { input: { uri, words: ['choir'], ...input } }));
    for (const input of [{ words: [] }, { everySeconds: -1 }, { select: '[' }, { webhook: '' }, upload])
      expect(await refusalOf(input)).toBe('BAD_USER_INPUT');
    expect(await refusalOf({ uri: `${site.url}/gone` })).toBe('UPSTREAM_STATUS');
    const burst = await Promise.all([1, 2, 3, 4].map(() => refusalOf({ everySeconds: 1 })));
    expect(burst.sort()).toEqual(['RATE_LIMITED', 'RATE_LIMITED', undefined, undefined]);
    expect(await writer.data('{ watches { everySeconds } }')).toEqual([{ everySeconds: 60 }, { everySeconds: 60 }]);
  });

  it('quotes a long line around its word, and lists only so many lines', async () => {
    const { service, writer } = await withWriter();
    const filler = 'The tide comes in. '.repeat(40);
    const long = concertWith(`${filler}Friday is sold out. ${filler}`);
    const { id } = await createWatch(writer, {
      uri: changingPage(site, long, long + soldOut(600), long + soldOut(601)).uri,
    });
    const [first, second, third] = await historyOf(service, id, 3);
    expect(first.added).toEqual([expect.stringMatching(/^….{90,120}sold out.{90,120}…$/)]);
    expect([second.added.length, second.hasMoreLines]).toEqual([50, true]);
    expect(third).toMatchObject({ added: [], removed: [], hasMoreLines: true });
  });

  it('is added, listed and removed on the command line while the server runs', async () => {
    const service = await startService({ minWatchInterval: '50ms' });
    const page = changingPage(site, SOLD_OUT);
    const added = await service.run('watches', 'add', page.uri, 'sold out', '--every', '1', '--main');
    const id = added.stdout.trim();
    page.serve(ON_SALE);
    await historyOf(service, id, 2);
    expect(JSON.parse((await service.run('watches', 'list', '--json')).stdout)).toMatchObject([
      { id, uri: page.uri, counts: [{ word: 'sold out', count: 0 }], every: 1, changes: 1, status: 'ok' },
    ]);
    expect((await service.run('watches', 'list')).stdout).toContain('"sold out": 0');
    const removals = [await service.run('watches', 'remove', id), await service.run('watches', 'remove', id)];
    expect([removals.map(({ code }) => code), await watchOf(service, id, 'id')]).toEqual([[0, 1], null]);
  });
});

it('the lines that came and went lead from any list of lines to any other', () => {
  const lines = fc.array(fc.constantFrom('a', 'b', 'c', 'd'), { maxLength: 20 });
  fc.assert(
    fc.property(lines, lines, (before, after) => {
      const { added, removed } = lineDiff(before, after);
      expect([...before, ...added].sort()).toEqual([...after, ...removed].sort());
      expect(added.filter((line) => removed.includes(line))).toEqual([]);
    }),
    { seed: 7 },
  );
});
