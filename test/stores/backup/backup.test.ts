import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { codeOf } from '../../support/clients.js';
import { runCommand } from '../../support/command.js';
import { newDatabaseName, startMongo } from '../../support/mongo.js';
import { scratchFolder } from '../../support/processes.js';
import { forSuite, startService, suiteSite } from '../../support/service.js';

const site = suiteSite();
const mongo = forSuite(startMongo);
const INDEX = 'mutation($uri: String!) { indexPage(uri: $uri) { __typename } }';
const SEARCH = '{ search(query: "otter") { hits { uri title } } }';
const TOKEN = 'mutation { createToken(subject: "a") { accessToken } }';
const newFile = () => join(scratchFolder(), 'backup');

async function succeeds(service, ...args) {
  const { code, stdout, stderr } = await service.run(...args);
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  return stdout;
}

it('moves keys, tokens and pages between running stores, and never takes a revocation back', async () => {
  const source = await startService();
  const key = await source.createKey();
  const { accessToken } = await source.as(key).data(TOKEN);
  const bearer = { authorization: `Bearer ${accessToken}` };
  const uri = site.add('<title>Rivers</title><p>An otter');
  await source.as(key).data(INDEX, { uri });
  const [first, second] = [newFile(), newFile()];
  expect(await succeeds(source, 'backup', first)).toContain('keys 1, tokens 1, indexed pages 1');
  expect(statSync(first).mode & 0o777).toBe(0o600);

  const target = await startService({ mongodbUrl: mongo.url, mongodbDatabase: newDatabaseName() });
  await succeeds(target, 'restore', first);
  expect((await target.as(bearer).data(SEARCH)).hits).toEqual([{ uri, title: 'Rivers' }]);

  await target.as(key).data(`mutation { revokeToken(token: "${accessToken}") }`);
  await succeeds(target, 'keys', 'revoke', key);
  expect(await succeeds(target, 'restore', first)).toContain('keys 0, tokens 0, indexed pages 0');
  expect(codeOf(await target.as(key).query(SEARCH))).toBe('UNAUTHENTICATED');

  await succeeds(target, 'backup', second);
  expect(await succeeds(source, 'restore', second)).toContain('keys 1, tokens 1, indexed pages 0');
  expect(codeOf(await source.as(key).query(SEARCH))).toBe('UNAUTHENTICATED');
});

it('refuses a file that is not a whole backup before it opens the store, and replaces no other file', async () => {
  const source = await startService();
  await source.createKey();
  const file = newFile();
  await succeeds(source, 'backup', file);
  const bytes = readFileSync(file);
  const dataDir = scratchFolder();
  for (const [content, cause] of [
    [bytes.subarray(0, -40), 'cut short or damaged'],
    [Buffer.from(bytes).fill('x', 60, 61), 'cut short or damaged'],
    ['wordwire backup 2\n', 'newer release'],
    ['notes', 'not a wordwire backup'],
  ]) {
    writeFileSync(file, content);
    const result = await runCommand(['restore', file, '--data-dir', dataDir]);
    expect(result).toMatchObject({ code: 1, stderr: expect.stringContaining(cause) });
  }
  expect(readdirSync(dataDir)).toEqual([]);
  expect((await source.run('backup', file)).stderr).toContain('is not a backup');
  expect(readFileSync(file, 'utf8')).toBe('notes');
});
