import { describe, expect, it } from 'vitest';
import { makeCertificate } from '../support/certificate.js';
import { codeOf, messageOf } from '../support/clients.js';
import { configFile, startInstance } from '../support/command.js';
import { startMongoReplicaSet, startOwnMongo, withMongoClient } from '../support/mongo.js';
import { until } from '../support/processes.js';
import { forSuite, startService, suiteSite } from '../support/service.js';

const site = suiteSite();
const SEARCH = '{ search(query: "otter") { totalCount } }';
const INDEX = 'mutation($uri: String!) { indexPage(uri: $uri) { totalWords } }';

describe('a MongoDB that needs TLS and a password', () => {
  const mongo = forSuite(async () => {
    const { key, cert, certPath } = makeCertificate();
    const server = await startOwnMongo([
      ...['--auth', '--tlsMode', 'requireTLS', '--tlsAllowConnectionsWithoutCertificates'],
      ...['--tlsCertificateKeyFile', configFile(Buffer.concat([key, cert]), 'server.pem'), '--tlsCAFile', certPath],
    ]);
    const urlOf = (login) => `mongodb://${login}127.0.0.1:${server.port}/words?authSource=admin&tls=true`;
    const addUser = (login, createUser, role) =>
      withMongoClient(`${urlOf(login)}&tlsCAFile=${certPath}`, (client) =>
        client.db('admin').command({ createUser, pwd: 'p@ss', roles: [role] }),
      );
    await addUser('', 'root', 'root');
    await addUser('root:p%40ss@', 'writer', { role: 'readWrite', db: 'words' });
    await addUser('root:p%40ss@', 'reader', { role: 'read', db: 'words' });
    const start = (login, env = { NODE_EXTRA_CA_CERTS: certPath }) =>
      startInstance({ workers: 1 }, { MONGODB_URL: urlOf(login), ...env });
    return { ...server, start };
  });

  it('needs no more than the readWrite role', async () => {
    const instance = await mongo.start('writer:p%40ss@');
    const { stdout: key } = await instance.run('keys', 'create', 'tester');
    await instance.as(key.trim()).data(INDEX, { uri: site.add('<p>otter') });
    expect(await instance.data(SEARCH)).toEqual({ totalCount: 1 });
    expect(instance.output.stdout).not.toContain('could not prepare');
  });

  it.each([
    ['a wrong password', 'writer:guess@', 'refuses the credentials'],
    ['no password', '', 'does not authorize'],
    ['a user who may only read', 'reader:p%40ss@', 'does not authorize'],
  ])('is down for %s, which is named, and counting goes on', async (_, login, cause) => {
    const instance = await mongo.start(login);
    const result = await until(async () => {
      const answer = await instance.query(SEARCH);
      return messageOf(answer).includes(cause) && answer;
    }, 'the cause');
    expect(codeOf(result)).toBe('UNAVAILABLE');
    expect((await instance.count(site.add('<p>otter'), 'otter')).count).toBe(1);
    expect(instance.output.stdout).not.toMatch(/guess|p(@|%40)ss/);
  });

  it('is down when its certificate is not trusted, and the log says so', async () => {
    const instance = await mongo.start('writer:p%40ss@', {});
    expect((await instance.readiness()).dependencies).toEqual({ mongodb: 'down' });
    await until(() => /self.signed certificate/.test(instance.output.stdout), 'the cause');
  });
});

it('a replica set keeps its keys and indexed pages when the primary dies', async () => {
  const replicaSet = await startMongoReplicaSet();
  const service = await startService({ mongodbUrl: replicaSet.url });
  const key = await service.createKey();
  await service.as(key).data(INDEX, { uri: site.add('<p>otter') });
  await replicaSet.primary.kill();
  expect((await service.count(site.add('<p>otter otter'), 'otter')).count).toBe(2);

  const uri = site.add('<p>another otter');
  await until(async () => !(await service.as(key).query(INDEX, { uri })).errors, 'a new primary');
  const newcomer = await startService({ mongodbUrl: replicaSet.url });
  expect(await newcomer.as(key).data(SEARCH)).toEqual({ totalCount: 2 });
});

it('MongoDB removes an expired page by itself, and keeps what is indexed', async () => {
  const mongo = await startOwnMongo(['--setParameter', 'ttlMonitorSleepSecs=1']);
  const settings = { mongodbUrl: mongo.url, mongodbDatabase: 'words', mongodbCollection: 'pages' };
  const service = await startService(settings);
  await service.as(await service.createKey()).data(INDEX, { uri: site.add('<p>otter') });
  await service.close();

  await withMongoClient(mongo.url, async (client) => {
    const pages = client.db('words').collection('pages');
    const hasExpiryDate = { expiresAt: { $type: 'date' } };
    expect((await pages.updateMany(hasExpiryDate, { $set: { expiresAt: new Date(0) } })).matchedCount).toBe(1);
    await until(async () => (await pages.countDocuments()) === 0, 'the TTL index');
  });
  expect(await (await startService(settings)).data(SEARCH)).toEqual({ totalCount: 1 });
});
