// The load of the hot path: a cached ten-word count, with limits, metrics and the operation log on.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { connect } from 'node:net';
import WebSocket from 'ws';
import { startInstance } from '../support/command.js';
import { randomFrom, wordOfRank, zipfWords } from '../support/random.js';
import { startSite } from '../support/site.js';

export const CONNECTIONS = 50;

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

/** `main` is the command of another checkout. */
export async function startCounting(nodeArgs = [], main = undefined) {
  const wordwire = await startInstance(settings, { NODE_ENV: 'production' }, nodeArgs, main);
  wordwire.child.stdout.removeAllListeners('data').resume();
  const answer = JSON.stringify(await wordwire.query(query, variables));
  return { ...wordwire, answer, port: Number(new URL(wordwire.url).port) };
}

/** Each of these keeps one request under way on one connection until `deadline`, and counts the right answers. */
export const CLIENTS = {
  async POST(port, deadline, answer) {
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

/** Operations a second. */
export async function rateOf(client, port, answer, ms) {
  const start = performance.now();
  const answered = await Promise.all(Array.from({ length: CONNECTIONS }, () => client(port, start + ms, answer)));
  return (1000 * answered.reduce((sum, count) => sum + count)) / (performance.now() - start);
}
