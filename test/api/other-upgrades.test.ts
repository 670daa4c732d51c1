import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, it, onTestFinished } from 'vitest';
import { createWordwire } from '../../src/index.js';
import { testSettings } from '../support/command.js';
import { startProcess } from '../support/processes.js';
import { startService } from '../support/service.js';

async function inHostServer() {
  const wordwire = await createWordwire(testSettings());
  const server = createServer(wordwire.handleRequest).on('upgrade', wordwire.handleUpgrade).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => wordwire.close().then(() => server.close().closeAllConnections()));
  return { url: `http://127.0.0.1:${server.address().port}` };
}

it.each([
  ['its own server', () => startService({ rateLimit: true, maxConnectionsPerAddress: 1 })],
  ["a host program's", inHostServer],
])('an offer of HTTP/2 is served as a plain request by %s', async (_, start) => {
  const { url } = await start();
  const body = JSON.stringify({ query: `{ __typename } # ${'x'.repeat(100_000)}` });
  const post = ['-s', '--http2', '-H', 'content-type: application/json', '-d', body, `${url}/graphql`];
  const curl = startProcess('curl', [...post, '--next', ...post, '--next', '-s', '--http2', `${url}/healthz`], {
    env: { PATH: process.env.PATH },
  });
  await curl.exited;
  expect(curl.output.stdout).toBe(`${'{"data":{"__typename":"Query"}}'.repeat(2)}{"status":"ok"}`);
});
