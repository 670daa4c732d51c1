// 5,000 WebSocket watchers of one page on one instance.
import assert from 'node:assert/strict';
import WebSocket from 'ws';
import { WATCH } from '../support/clients.js';
import { until } from '../support/processes.js';
import { startSite, withEtag } from '../support/site.js';
import { median, rounded, startProbedInstance } from './measure.js';

const WATCHERS = 5000;
const CHANGES = 5;

let otters = 1;
const site = await startSite({ '/': withEtag(() => 'otter '.repeat(otters)) });
const instance = await startProbedInstance({ minWatchInterval: '1s' });
await instance.count(site.url, 'otter');
const empty = await instance.inspect();

let [acknowledged, received, lastAt] = [0, 0, 0];
const sockets = [];
while (sockets.length < WATCHERS) {
  const socket = new WebSocket(`${instance.url.replace('http', 'ws')}/graphql`, 'graphql-transport-ws');
  socket.on('open', () => socket.send('{"type":"connection_init"}'));
  socket.on('message', (message) => {
    if (message.includes('connection_ack')) return acknowledged++;
    assert.ok(message.includes(`"count":${otters}`));
    [received, lastAt] = [received + 1, performance.now()];
  });
  if (sockets.push(socket) % 250 === 0) await until(() => acknowledged === sockets.length);
}
const connected = await instance.inspect();
const subscribe = JSON.stringify({
  id: '1',
  type: 'subscribe',
  payload: { query: WATCH, variables: { uri: site.url, words: ['otter'] } },
});
for (const [index, socket] of sockets.entries()) {
  socket.send(subscribe);
  if (index % 250 === 249) await until(() => received > index);
}
const watching = await instance.inspect();

const times = [];
const [requestsBefore, startedAt] = [site.requests.length, performance.now()];
for (let change = 1; change <= CHANGES; change++) {
  otters++;
  await until(() => received === WATCHERS * (change + 1));
  times.push(lastAt - site.requests.findLast(({ response }) => response.statusCode === 200).at);
}
const perWatcher = (figures, field) => rounded((figures[field] - empty[field]) / WATCHERS / 1000);
console.table({
  'heap kB for each watcher': perWatcher(watching, 'retained'),
  'of which the idle socket': perWatcher(connected, 'retained'),
  'resident kB for each watcher': perWatcher(watching, 'rss'),
  [`ms from the site's answer to the last watcher, median of ${CHANGES}`]: rounded(median(times)),
  'requests to the site for each interval': rounded(
    (1000 * (site.requests.length - requestsBefore)) / (performance.now() - startedAt),
  ),
});
process.exit();
