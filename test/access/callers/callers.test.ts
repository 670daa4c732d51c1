import { generateKeyPairSync } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decodeJwt, jwtVerify, SignJWT, UnsecuredJWT } from 'jose';
import { describe, expect, it } from 'vitest';
import { COUNTS, codeOf, messageOf, WATCH } from '../../support/clients.js';
import { newDatabaseName, startMongo, startOwnMongo } from '../../support/mongo.js';
import { scratchFolder, until } from '../../support/processes.js';
import { startRedis } from '../../support/redis.js';
import { forSuite, startService, suiteSite } from '../../support/service.js';

const site = suiteSite();
const mongo = forSuite(startMongo);
const PING = '{ rateLimit { pool } }';
const PAIR = '{ accessToken refreshToken expiresAt }';
const one = () => ({ uri: site.add('<p>otter'), words: ['otter'] });
const bearer = (service, token) => service.as({ authorization: `Bearer ${token}` });
const mint = (holder, args = 'subject: "ada"') => holder.data(`mutation { createToken(${args}) ${PAIR} }`);
const refresh = (service, token) =>
  service.query(`mutation($token: String!) { refreshToken(token: $token) ${PAIR} }`, { token });
const verdict = async (client) => codeOf(await client.query(PING)) ?? 'ok';

describe.each([
  ['one data folder', () => ({ dataDir: scratchFolder() })],
  ['MongoDB', () => ({ mongodbUrl: mongo.url, mongodbDatabase: newDatabaseName() })],
])('two instances that share %s', (_, shared) => {
  async function fleet() {
    const settings = { ...shared(), anonymous: false };
    const [here, there] = [await startService(settings), await startService(settings)];
    return { here, there, key: await here.createKey() };
  }

  it('take a new key at once in every form, and end its subscriptions and tokens when it is revoked', async () => {
    const { here, there, key } = await fleet();
    expect((await there.overEach(PING)).map(codeOf)).toEqual(Array(3).fill('UNAUTHENTICATED'));
    for (const client of [there.as({ 'X-API-Key': key }), bearer(there, key), there.as({ Authorization: key })]) {
      expect((await client.overEach(PING)).map(codeOf)).toEqual([undefined, undefined, undefined]);
    }
    const byToken = bearer(there, (await mint(here.as(key))).accessToken);
    const watches = [there.as(key).ws(WATCH, one()), here.as(key).sse(WATCH, one()), byToken.ws(WATCH, one())];
    await Promise.all(watches.map((watch) => watch.reach(1)));
    expect((await here.run('keys', 'revoke', 'tester')).code).toBe(0);
    expect([await verdict(there.as(key)), await verdict(byToken)]).toEqual(['UNAUTHENTICATED', 'UNAUTHENTICATED']);
    for (const watch of watches) expect((await watch.done).map(codeOf)).toEqual([undefined, 'UNAUTHENTICATED']);
    expect(JSON.parse((await here.run('keys', 'list', '--json')).stdout)).toMatchObject([
      { name: 'tester', tier: 'standard', role: 'writer', status: 'revoked' },
    ]);
  });

  it('rotate refresh tokens, and end the family when one is used again', async () => {
    const { here, there, key } = await fleet();
    const [first, unrelated] = [await mint(here.as(key)), await mint(here.as(key))];
    const second = (await refresh(there, first.refreshToken)).data.refreshToken;
    const watch = bearer(there, second.accessToken).ws(WATCH, one());
    await watch.reach(1);
    expect(messageOf(await refresh(here, first.refreshToken))).toContain('used before');
    expect([
      codeOf(await refresh(there, second.refreshToken)),
      await verdict(bearer(there, second.accessToken)),
    ]).toEqual(['UNAUTHENTICATED', 'UNAUTHENTICATED']);
    expect(codeOf((await watch.done)[1])).toBe('UNAUTHENTICATED');
    expect(await verdict(bearer(there, unrelated.accessToken))).toBe('ok');

    const raced = await Promise.all([here, there, here].map((service) => refresh(service, unrelated.refreshToken)));
    expect(raced.filter(({ errors }) => !errors)).toHaveLength(1);
  });

  it('end subscriptions when a token is revoked, and when it expires', async () => {
    const { here, there, key } = await fleet();
    const [revoked, brief] = [await mint(here.as(key)), await mint(here.as(key), 'subject: "bo", lifetimeSeconds: 2')];
    const watches = [revoked, brief].map(({ accessToken }) => bearer(there, accessToken).sse(WATCH, one()));
    await watches[0].reach(1);
    expect(
      await here.data('mutation($token: String!) { revokeToken(token: $token) }', { token: revoked.refreshToken }),
    ).toBe(true);
    const endings = await Promise.all(watches.map(async ({ done }) => messageOf((await done).at(-1))));
    expect(endings).toEqual(['The token has been revoked.', 'The token has expired.']);
  });
});

describe('keys and tokens', () => {
  it('a wrong key is refused with 401 and spends the budget of its address', async () => {
    const service = await startService({ rateLimit: true, limits: { anonymous: { all: [{ max: 2, window: '1h' }] } } });
    const statuses = [];
    for (const guess of ['nonsense', `ww_${'0'.repeat(64)}`, 'another'])
      statuses.push((await service.as(guess).post(PING)).status);
    expect([...statuses, codeOf(await service.query(COUNTS, one()))]).toEqual([401, 401, 429, 'RATE_LIMITED']);
  });

  it("subjects have a budget each, and draw on their key's too", async () => {
    const count = (max) => ({ count: [{ max, window: '1h' }] });
    const service = await startService({ rateLimit: true, limits: { subject: count(2), standard: count(3) } });
    const holder = service.as(await service.createKey());
    const [ada, adaAgain, bo] = await Promise.all(
      ['ada', 'ada', 'bo'].map(async (name) => bearer(service, (await mint(holder, `subject: "${name}"`)).accessToken)),
    );
    const limits = [];
    for (const client of [ada, adaAgain, ada, bo, bo, holder])
      limits.push((await client.query(COUNTS, one())).errors?.[0].extensions.limit);
    expect(limits).toEqual([undefined, undefined, 2, undefined, 3, 3]);
  });

  it('a token has no more power than was given, and a forged one has none', async () => {
    const service = await startService();
    const [writer, reader] = [
      service.as(await service.createKey()),
      service.as(await service.createKey('--role', 'reader')),
    ];
    const pair = await mint(writer);
    const remove = 'mutation { removePage(uri: "a.test") }';
    const create = (args) => `mutation { createToken(${args}) { accessToken } }`;
    const attempts = [
      [service, remove, 'UNAUTHENTICATED'],
      [reader, remove, 'FORBIDDEN'],
      [bearer(service, pair.accessToken), remove, 'FORBIDDEN'],
      [bearer(service, (await mint(writer, 'subject: "a", role: WRITER')).accessToken), remove, undefined],
      [bearer(service, pair.accessToken), create('subject: "a"'), 'FORBIDDEN'],
      [reader, create('subject: "a", role: WRITER'), 'FORBIDDEN'],
      [writer, create('subject: "a", lifetimeSeconds: 901'), 'BAD_USER_INPUT'],
      [writer, create('subject: " "'), 'BAD_USER_INPUT'],
    ];
    for (const [client, query, code] of attempts) expect(codeOf(await client.query(query)), query).toBe(code);

    const claims = decodeJwt(pair.accessToken);
    const forged = [
      new UnsecuredJWT(claims).encode(),
      await new SignJWT(claims).setProtectedHeader({ alg: 'HS256' }).sign(Buffer.alloc(32)),
    ];
    for (const token of [...forged, pair.refreshToken, 'junk'])
      expect(await verdict(bearer(service, token))).toBe('UNAUTHENTICATED');
    expect(codeOf(await refresh(service, pair.accessToken))).toBe('UNAUTHENTICATED');
  });

  it('are signed with a configured secret or Ed25519 key', async () => {
    const { privateKey, publicKey } = generateKeyPairSync('ed25519');
    const tokenSecret = 's'.repeat(32);
    for (const [settings, key] of [
      [{ tokenSecret }, Buffer.from(tokenSecret)],
      [{ tokenPrivateKey: privateKey.export({ type: 'pkcs8', format: 'pem' }) }, publicKey],
    ]) {
      const service = await startService(settings);
      const { accessToken } = await mint(service.as(await service.createKey()));
      expect([(await jwtVerify(accessToken, key)).payload.sub, await verdict(bearer(service, accessToken))]).toEqual([
        'ada',
        'ok',
      ]);
    }
  });

  it('reach neither the store, the log, the metrics nor Redis', async () => {
    const redis = await startRedis();
    const limits = {
      standard: { all: [{ max: 99, window: '1h', key: { firstOf: ['header:x-api-key', 'header:authorization'] } }] },
    };
    const service = await startService({ rateLimit: true, redisUrl: redis.url, limits });
    const key = await service.createKey();
    const { accessToken, refreshToken } = await mint(service.as(key), 'subject: "ada@example.test"');
    await bearer(service, accessToken).overEach(COUNTS, one());
    await service.query(`mutation { refreshToken(token: "${refreshToken}") { accessToken } }`);
    const stored = readFileSync(join(service.settings.dataDir, 'callers.lmdb'), 'latin1');
    const elsewhere = [
      JSON.stringify(service.log),
      await (await fetch(`${service.url}/metrics`)).text(),
      await redis.cli('keys', '*'),
    ].join();
    expect([stored.includes('tester'), elsewhere.includes('quota:')]).toEqual([true, true]);
    for (const secret of [key, accessToken, refreshToken]) expect(stored + elsewhere).not.toContain(secret.slice(-20));
    expect(elsewhere).not.toContain('ada@');
  });

  it('that were seen before still work while MongoDB is down', async () => {
    const own = await startOwnMongo();
    const service = await startService({ mongodbUrl: own.url, mongodbTimeout: '1500ms' });
    const [known, unseen] = [service.as(await service.createKey()), service.as(await service.createKey())];
    await verdict(known);
    await own.kill();
    await until(async () => (await service.readiness()).status === 'degraded');
    expect([await verdict(known), await verdict(unseen)]).toEqual(['ok', 'UNAVAILABLE']);
  });
});
