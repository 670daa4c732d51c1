// Waves of clients that vanish in mid-stream, then a flood past capacity. Fails on a leak.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import WebSocket from 'ws';
import { COUNTS, codeOf, STREAM, WATCH } from '../support/clients.js';
import { until } from '../support/processes.js';
import { HTML, held, startSite } from '../support/site.js';
import { median, millisecondsOf, rounded, startProbedInstance } from './measure.js';

const WAVES = 8;
const CLIENTS_PER_WAVE = 2000;
const AT_ONCE = 30;
const CAPACITY = 200;

const site = await startSite({ '/': '<p>otter', '*': (_, response) => response.writeHead(200, HTML).write('<p>half') });
const high = [{ max: 1e9, window: '1h' }];
const limits = { anonymous: { all: high, count: high, download: high } };
const instance = await startProbedInstance({
  rateLimit: true,
  limits,
  burstFactor: 100,
  maxWatchesPerCaller: 1000,
  maxOperations: CAPACITY,
});
const port = Number(new URL(instance.url).port);
const words = Array.from({ length: 200 }, (_, index) => `w${index}`);

const overHttp = async (payload) => {
  const body = JSON.stringify(payload);
  const socket = connect(port, '127.0.0.1');
  socket.write(
    `POST /graphql HTTP/1.1\r\nHost: a\r\nContent-Type: application/json\r\nContent-Length: ${body.length}\r\n\r\n${body}`,
  );
  await Promise.race([once(socket, 'data'), once(socket, 'connect').then(() => sleep(15))]);
  socket.resetAndDestroy();
};
const overSocket = async (payload) => {
  const socket = new WebSocket(`ws://127.0.0.1:${port}/graphql`, 'graphql-transport-ws');
  await once(socket, 'open');
  socket.send('{"type":"connection_init"}');
  await once(socket, 'message');
  socket.send(JSON.stringify({ id: '1', type: 'subscribe', payload }));
  await Promise.race([once(socket, 'message'), sleep(15)]);
  socket.terminate();
};

function vanish(index) {
  const uri = index % 5 < 2 ? `${site.url}/stalls/${index}` : site.url;
  return (index % 2 ? overSocket : overHttp)({ query: [STREAM, WATCH, COUNTS][index % 3], variables: { uri, words } });
}

const waves = [];
for (let wave = 1, next = 0; wave <= WAVES; wave++) {
  const client = async () => {
    while (next < wave * CLIENTS_PER_WAVE) await vanish(next++);
  };
  await Promise.all(Array.from({ length: AT_ONCE }, client));
  site.requests.length = 0;
  await sleep(1500);
  const { retained, sockets, timers } = await instance.inspect();
  waves.push({ clients: next, 'heap MB': rounded(retained / 1e6), sockets, timers });
}
console.table(waves);
assert.deepEqual(
  waves.filter(({ sockets, timers }) => sockets + timers > 0),
  [],
);
assert.ok(
  waves.at(-1)['heap MB'] < 1.1 * waves[1]['heap MB'],
  'The heap grew by more than a tenth after the second wave',
);

const route = held('<p>otter');
const uri = site.add(route);
const admitted = Array.from({ length: CAPACITY }, () => instance.count(uri, 'otter'));
const probe = () => instance.query(COUNTS, { uri: site.url, words: ['otter'] });
await until(async () => codeOf(await probe()) === 'UNAVAILABLE');
const timesOf = async (code) => {
  const times = [];
  for (let round = 0; round < 200; round++)
    times.push(await millisecondsOf(async () => assert.equal(codeOf(await probe()), code)));
  return rounded(median(times));
};
const refusedMs = await timesOf('UNAVAILABLE');
route.release();
await Promise.allSettled(admitted);
console.log(
  `Past capacity UNAVAILABLE takes ${refusedMs} ms; after it a cached count takes ${await timesOf(undefined)} ms.`,
);
process.exit();
