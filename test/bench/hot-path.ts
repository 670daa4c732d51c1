// A cached ten-word count with limits, metrics and the operation log on, beside plain Yoga and bare node:http.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { connect } from 'node:net';
import { fileURLToPath } from 'node:url';
import WebSocket from 'ws';
import { startInstance } from '../support/command.js';
import { freePort, startServerProcess } from '../support/processes.js';
import { randomFrom, wordOfRank, zipfWords } from '../support/random.js';
import { startSite } from '../support/site.js';
import { median, rounded } from './measure.js';

const CONNECTIONS = 50;
const ROUNDS = 21;
const ROUND_MS = 500;
const WARM_UP_MS = 3000;

const site = await startSite({ '/': zipfWords(randomFrom(1), 2000, 20_000).join(' ') });
const variables = { uri: site.url, words: Array.from({ length: 10 }, (_, rank) => wordOfRank(rank)) };
const query = 'query($uri: String!, $words: [String!]!) { wordCounts(uri: $uri, words: $words) { word count } }';
const subscription = query.replace('query', 'subscription').replace('wordCounts', 'countWords');

const high = [{ max: 1e9, window: '1h' }];
const settings = {
  rateLimit: true,
  burstFactor: 1000,
  limits: { anonymous: { all: [{ max: 1e9, window: '1m' }, ...high], count: high } },
};
const wordwire = await startInstance(settings, {}, process.argv.slice(2));
wordwire.child.stdout.removeAllListeners('data').resume();
const answer = JSON.stringify(await wordwire.query(query, variables));
const ports = { wordwire: Number(new URL(wordwire.url).port) };
for (const kind of ['yoga', 'bare']) {
  ports[kind] = await freePort();
  await startServerProcess(ports[kind], process.execPath, [
    fileURLToPath(new URL('hot-path-peers.js', import.meta.url)),
    kind,
    `${ports[kind]}`,
    answer,
  ]);
}

/** Each of these keeps one request under way on one connection until `deadline`, and counts the right answers. */
const CLIENTS = {
  async POST(port, deadline) {
    const body = JSON.stringify({ query, variables });
    const request = `POST /graphql HTTP/1.1\r\nHost: 127.0.0.1\r\nAccept: application/json\r\nContent-Type: application/json\r\nContent-Length: ${body.length}\r\n\r\n${body}`;
    const socket = connect(port, '127.0.0.1').setNoDelay().setEncoding('latin1');
    let [answered, received] = [0, ''];
    socket.write(request);
    socket.on('data', (text) => {
      received += text;
      assert.doesNotMatch(received, /"errors"/);
      if (!received.includes(answer)) return;
      [answered, received] = [answered + 1, ''];
      if (performance.now() < deadline) socket.write(request);
      else socket.destroy();
    });
    await once(socket, 'close');
    return answered;
  },
  async WebSocket(port, deadline) {
    const socket = new WebSocket(`ws://127.0.0.1:${port}/graphql`, 'graphql-transport-ws');
    const payload = JSON.stringify({ query: subscription, variables });
    let [answered, counts] = [0, 0];
    socket.on('open', () => socket.send('{"type":"connection_init"}'));
    socket.on('message', (message) => {
      if (message.includes('"count"')) return counts++;
      if (!message.includes('connection_ack')) assert.equal(counts, 10 * ++answered);
      if (performance.now() < deadline) socket.send(`{"id":"${answered}","type":"subscribe","payload":${payload}}`);
      else socket.close();
    });
    await once(socket, 'close');
    return answered;
  },
};

for (const [transport, client] of Object.entries(CLIENTS)) {
  const rates = Object.fromEntries(
    Object.keys(ports).flatMap((name) => (transport === 'WebSocket' && name === 'bare' ? [] : [[name, []]])),
  );
  for (let round = 0; round <= ROUNDS; round++) {
    for (const name in rates) {
      const start = performance.now();
      const answered = await Promise.all(
        Array.from({ length: CONNECTIONS }, () => client(ports[name], start + (round > 0 ? ROUND_MS : WARM_UP_MS))),
      );
      if (round > 0)
        rates[name].push((1000 * answered.reduce((sum, count) => sum + count)) / (performance.now() - start));
    }
  }
  console.log(
    `${transport}: ${CONNECTIONS} connections, median of ${ROUNDS} alternating rounds of ${ROUND_MS / 1000} s after a warm-up`,
  );
  console.table(
    Object.entries(rates).map(([server, own]) => ({
      server,
      'operations/s': rounded(median(own)),
      '× Yoga': rounded(median(own.map((rate, round) => rate / rates.yoga[round]))),
    })),
  );
}
await wordwire.kill('SIGTERM');
process.exit();
