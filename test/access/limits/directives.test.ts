import { readFileSync } from 'node:fs';
import { makeExecutableSchema } from '@graphql-tools/schema';
import { graphql } from 'graphql';
import { expect, it, onTestFinished, vi } from 'vitest';
import { applyDirectives } from '../../../src/api/graphql/directives.js';
import { Operation } from '../../../src/api/graphql/operation.js';
import { openServices } from '../../../src/app.js';
import { packageFile } from '../../../src/base/package-info.js';
import { parseSettings } from '../../../src/config/settings.js';
import { recordingLog } from '../../support/log.js';
import { scratchFolder } from '../../support/processes.js';

// The arguments that no field of the shipped schema uses.
const EXTENSION = `extend type Query {
  guarded(name: String): Int
    @rateLimit(max: 1, window: "1s", identityArgs: ["name"], message: "That name again?")
    @rateLimit(max: 3, window: "1m")
  dear: Int @quota(pool: "search", cost: 2) @quota(pool: "write", cost: 3)
}`;

async function open(settings = {}) {
  const services = await openServices(parseSettings({ dataDir: scratchFolder(), ...settings }), {
    log: recordingLog(),
  });
  onTestFinished(() => services.close());
  const typeDefs = [readFileSync(packageFile('schema.graphql'), 'utf8'), EXTENSION];
  const schema = applyDirectives(makeExecutableSchema({ typeDefs }), services);
  const peer = { address: { address: '203.0.113.1', network: '203.0.113.1' }, headers: {}, url: '/' };
  return async (source) =>
    (await graphql({ schema, source, contextValue: new Operation(services, peer) })).errors?.[0].message ?? 'ok';
}

it('@rateLimit is repeatable, counts identityArgs apart, has its own message, and slides', async () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => void vi.useRealTimers());
  const run = await open();
  const ask = (name) => run(`{ guarded(name: "${name}") }`);
  expect([await ask('a'), await ask('b'), await ask('a')]).toEqual(['ok', 'ok', 'That name again?']);
  vi.advanceTimersByTime(1000);
  expect([await ask('a'), await ask('c')]).toEqual(['ok', 'Too many calls of guarded: at most 3 in 60 s.']);
  vi.advanceTimersByTime(59_000);
  expect([await ask('d'), await ask('e'), await ask('f')]).toEqual(['ok', 'ok', expect.stringContaining('Too many')]);
});

it('@quota spends its cost from each of its pools', async () => {
  const run = await open({
    limits: { anonymous: { search: [{ max: 6, window: '1h' }], write: [{ max: 8, window: '1h' }] } },
  });
  expect([await run('{ dear }'), await run('{ dear }'), await run('{ dear }')]).toEqual([
    'ok',
    'ok',
    expect.stringContaining('write quota of 8'),
  ]);
});
