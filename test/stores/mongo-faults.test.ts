import { describe, expect, it, onTestFinished } from 'vitest';
import { codeOf, messageOf } from '../support/clients.js';
import { newDatabaseName, startMongoProxy, startOwnMongo } from '../support/mongo.js';
import { until } from '../support/processes.js';
import { forSuite, startService, suiteSite } from '../support/service.js';

const mongo = forSuite(startOwnMongo);
const site = suiteSite();
const SEARCH = '{ search(query: "otter") { totalCount } }';
const refusal = (code) => ({ ok: 0, code, errmsg: `refused with ${code}` });

async function behindProxy(rule = () => undefined) {
  const proxy = Object.assign(await startMongoProxy(mongo), { rule });
  onTestFinished(proxy.close);
  const settings = { mongodbUrl: proxy.url, mongodbDatabase: newDatabaseName() };
  return { proxy, start: (more) => startService({ ...settings, ...more }) };
}

describe('MongoDB', () => {
  it('sets its own write concern and read preference, whatever the URL says', async () => {
    const { proxy, start } = await behindProxy();
    const service = await start({ mongodbUrl: `${proxy.url}&w=majority&readPreference=secondaryPreferred` });
    const { uri } = await service.data('mutation { uploadText(text: "otter") { uri } }');
    for (const page of [uri, site.add('otter')]) expect((await service.count(page, 'otter')).count).toBe(1);
    const writes = proxy.commands.filter((command) => command.insert ?? command.update ?? command.delete);
    expect(new Set(writes.map(({ writeConcern }) => writeConcern?.w))).toEqual(new Set([1]));
    const reads = proxy.commands.filter((command) => command.find ?? command.aggregate);
    expect(new Set(reads.map((command) => command.$readPreference?.mode ?? 'primaryPreferred'))).toEqual(
      new Set(['primaryPreferred']),
    );
  });

  it.each([
    [13, 'does not authorize'],
    [10107, 'not the primary'],
  ])('is down while it answers all but ping with error %i', async (code, cause) => {
    const { proxy, start } = await behindProxy((command) =>
      command.ping || command.hello || command.ismaster ? undefined : refusal(code),
    );
    const service = await start();
    expect((await service.readiness()).dependencies).toEqual({ mongodb: 'down' });
    const result = await service.query(SEARCH);
    expect([codeOf(result), messageOf(result)]).toEqual(['UNAVAILABLE', expect.stringContaining(cause)]);
    proxy.rule = () => undefined;
    await until(async () => (await service.query(SEARCH)).data);
  });

  it('is asked again for indexes that it refused, and serves meanwhile', async () => {
    const { proxy, start } = await behindProxy((command) => (command.createIndexes ? refusal(13) : undefined));
    const service = await start();
    expect(await service.data(SEARCH)).toEqual({ totalCount: 0 });
    proxy.rule = () => undefined;
    await until(() => proxy.commands.some(({ indexes }) => indexes?.[0].key.page), 'the index on pages');
    expect(service.log.map(({ message }) => message)).not.toContain('mongodb is down');
  });

  it('is not blamed for the handshakes of a cold pool', async () => {
    const { proxy, start } = await behindProxy();
    const service = await start({ mongodbTimeout: '3s' });
    await service.data(SEARCH);
    // Requests that find the warm connections taken open new ones, slowly.
    proxy.handshakeMs = 3500;
    const results = await Promise.all(Array.from({ length: 30 }, () => service.query(SEARCH)));
    expect(results.map(codeOf).filter(Boolean)).toEqual([]);
    expect(service.log.map(({ message }) => message)).not.toContain('mongodb is down');
  });

  it('is read by majority for keys and indexed pages', async () => {
    const { proxy, start } = await behindProxy();
    const service = await start();
    const writer = service.as(await service.createKey());
    await writer.data('mutation($uri: String!) { indexPage(uri: $uri) { totalWords } }', { uri: site.add('<p>otter') });
    expect(await service.data(SEARCH)).toEqual({ totalCount: 1 });
    const reads = proxy.commands.filter(({ find }) => /_(indexed|callers)/.test(find));
    expect(new Set(reads.map(({ readConcern }) => readConcern?.level))).toEqual(new Set(['majority']));
  });

  it("does not take a slash in the URL's options for a database", async () => {
    const { proxy, start } = await behindProxy();
    await start({ mongodbUrl: `${proxy.url}&appName=a/b`, mongodbDatabase: undefined });
    expect(proxy.commands.find(({ createIndexes }) => createIndexes).$db).toBe('wc_doc_cache');
  });
});

describe('a refresh whose write has no known outcome', () => {
  const mongodbDatabase = newDatabaseName();
  let key;
  const refresh = (service, token) =>
    service.query('mutation($token: String!) { refreshToken(token: $token) { refreshToken } }', { token });

  it.each([
    [1, 'lose reply'],
    [1, 'lose request'],
    [2, 'lose reply'],
    [2, 'lose request'],
  ])('keeps the family, and reuse still ends it (write %i, %s)', async (nth, fault) => {
    const { proxy, start } = await behindProxy();
    const [here, there] = [await start({ mongodbDatabase }), await start({ mongodbDatabase })];
    key ??= await here.createKey();
    const holder = here.as(key);
    const { refreshToken: first } = await holder.data('mutation { createToken(subject: "ada") { refreshToken } }');
    let writes = 0;
    proxy.rule = ({ update }) => (update?.endsWith('_callers') && ++writes === nth ? fault : undefined);
    let result = await refresh(here, first);
    expect(codeOf(result)).toBe(nth === 1 ? 'UNAVAILABLE' : undefined);
    if (result.errors) result = await refresh(there, first);
    const third = (await refresh(there, result.data.refreshToken.refreshToken)).data.refreshToken.refreshToken;
    expect(messageOf(await refresh(there, first))).toContain('used before');
    expect(codeOf(await refresh(there, third))).toBe('UNAUTHENTICATED');
  });
});
