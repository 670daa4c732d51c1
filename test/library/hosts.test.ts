import { once } from 'node:events';
import express from 'express';
import fastify from 'fastify';
import { describe, expect, it, onTestFinished } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';
import * as expressRecipe from '../../docs/examples/express.js';
import * as fastifyRecipe from '../../docs/examples/fastify.js';
import { createWordwire } from '../../src/index.js';
import { clientsOf, messageOf, STREAM } from '../support/clients.js';
import { testSettings } from '../support/command.js';
import { suiteSite } from '../support/service.js';

const site = suiteSite();

async function openWordwire() {
  const wordwire = await createWordwire({ ...testSettings(), allowHosts: '127.0.0.1', workers: 1 });
  onTestFinished(() => wordwire.close());
  return wordwire;
}

async function listening(app) {
  await app.listen({ port: 0, host: '127.0.0.1' });
  onTestFinished(() => {
    app.server.closeAllConnections();
    return app.close();
  });
  return app.server;
}

const urlOf = (server) => `http://127.0.0.1:${server.address().port}`;

describe.each(
  Object.entries({
    async Express(wordwire) {
      const app = express();
      const server = app.listen(0, '127.0.0.1');
      onTestFinished(() => server.close().closeAllConnections());
      expressRecipe.mount(wordwire, app, server);
      app.use(express.json()).get('/own', (_, response) => response.send('own'));
      await once(server, 'listening');
      return server;
    },
    Fastify(wordwire) {
      const app = fastify().get('/own', () => 'own');
      fastifyRecipe.mount(wordwire, app);
      return listening(app);
    },
  }),
)('the recipe for %s', (_, start) => {
  it('serves every transport under a prefix, and leaves the host its own routes and sockets', async () => {
    const server = await start(await openWordwire());
    const own = new WebSocketServer({ noServer: true });
    server.on(
      'upgrade',
      (request, ...rest) =>
        request.url === '/chat' && own.handleUpgrade(request, ...rest, (socket) => socket.close(4000)),
    );
    const words = clientsOf(`${urlOf(server)}/words`);
    const variables = { uri: site.add('<p>otter otter'), words: ['otter'] };
    const body = new FormData();
    body.append('file', new Blob(['otter']), 'a.txt');
    const { uri } = await (await fetch(`${words.url}/uploads`, { method: 'POST', body })).json();
    const counts = [
      await words.count(variables.uri, 'otter'),
      ...(await words.ws(STREAM, variables).reach(1)),
      ...(await words.sse(STREAM, variables).reach(1)),
      await words.count(uri, 'otter'),
    ];
    expect(counts.map(({ count }) => count)).toEqual([2, 2, 2, 1]);
    const textAt = async (path) => (await fetch(urlOf(server) + path)).text();
    expect([await textAt('/own'), await textAt('/words/')]).toEqual(['own', expect.stringContaining('app.js')]);
    expect((await once(new WebSocket(`${urlOf(server)}/chat`), 'close'))[0]).toBe(4000);
  });
});

it('takes a body that the host has parsed, and names the cause when it is not passed on', async () => {
  const wordwire = await openWordwire();
  const app = fastify().post('/graphql', ({ raw, body, headers }, reply) => {
    wordwire.handleRequest(headers['x-pass-on'] ? Object.assign(raw, { body }) : raw, reply.hijack().raw);
  });
  const url = urlOf(await listening(app));
  expect(await clientsOf(url, { 'x-pass-on': '1' }).data('{ __typename }')).toBe('Query');
  expect(messageOf(await clientsOf(url).query('{ __typename }'))).toContain('host program has read the body');
});
