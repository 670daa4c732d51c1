// One caller makes the dearest use of each field, within the default limits, while another counts new tiny pages.
// Usage: fairness.ts [pattern of the cases to run]
import { setMaxListeners } from 'node:events';
import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { startInstance } from '../support/command.js';
import { withBrowser } from '../support/rendering.js';
import { startSite } from '../support/site.js';
import { casesOn } from './fairness-cases.js';
import { median, millisecondsOf, quantile, rounded } from './measure.js';

const SECONDS_PER_CASE = 6;
const PROBE_PAUSE_MS = 25;

const site = await startSite();
const peakBytesOf = (pid) => Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) * 1024;

/** Reads and drops the answer, so that this process's own work does not show in the other caller's times. */
function send(url, body, headers, signal) {
  return new Promise((resolve) => {
    const options = {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...headers },
      signal,
      agent: false,
    };
    request(url, options, (response) => {
      let start = '';
      response.on('data', (chunk) => (start ||= chunk.toString('utf8', 0, 2000)));
      response
        .on('error', () => {})
        .on('close', () => resolve(/"code":"(\w+)"/.exec(start)?.[1] ?? (start ? 'answered' : 'waiting')));
    })
      .on('error', () => resolve('waiting'))
      .end(body);
  });
}

const rows = [];
for (const [name, prepare] of Object.entries(casesOn(site))) {
  if (!new RegExp(process.argv[2] ?? '').test(name)) continue;
  const instance = await startInstance(
    { rateLimit: true, trustedProxies: '127.0.0.1', ...withBrowser() },
    { WORDWIRE_BROWSER: name.startsWith('render') ? withBrowser().browser : 'off' },
  );
  instance.child.stdout.removeAllListeners('data').resume();
  const other = instance.as({ 'x-forwarded-for': '192.0.2.1' });
  const probe = () =>
    millisecondsOf(() => other.count(site.add('<p>otter'), 'otter')).then((ms) => sleep(PROBE_PAUSE_MS, ms));
  const { requests, headers, path = '/graphql' } = await prepare(instance);
  const bodies = new Map(requests.map((one) => [one, Buffer.isBuffer(one) ? one : Buffer.from(JSON.stringify(one))]));
  const idle = [];
  for (let round = 0; round < 60; round++) idle.push(await probe());

  const signal = AbortSignal.timeout(SECONDS_PER_CASE * 1000);
  setMaxListeners(0, signal);
  let outcomes;
  const sent = [];
  const attack = (async () => {
    for (const one of requests) {
      sent.push(send(instance.url + path, bodies.get(one), { 'x-forwarded-for': '192.0.2.2', ...headers }, signal));
      await sleep(1);
    }
    outcomes = await Promise.all(sent);
  })();
  const times = [];
  while (!outcomes) times.push(await probe());
  await attack;
  const usual = median(idle.slice(20));
  rows.push({
    case: name,
    'idle ms': rounded(usual),
    'median × idle': rounded(median(times) / usual),
    '95th × idle': rounded(quantile(times, 0.95) / usual),
    'worst ms': rounded(Math.max(...times)),
    'peak MB': Math.round(peakBytesOf(instance.child.pid) / 1e6),
    outcomes: [...new Set(outcomes)]
      .map((kind) => `${outcomes.filter((one) => one === kind).length} ${kind}`)
      .join(', '),
  });
  await instance.kill();
}
console.table(rows);
process.exit();
