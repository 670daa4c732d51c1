// What 10,000 hourly watches cost a server that does nothing else, beside a server without any.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { startInstance } from '../support/command.js';
import { reply, startSite } from '../support/site.js';
import { createWatch } from '../watch/pages.js';
import { rounded } from './measure.js';

const WATCHES = 10_000;
const SECONDS = 300;
const TICKS_PER_SECOND = 100;

// The page has no validators, so every check downloads it. With `changing` it has other bytes each time, and is read too.
const isChanging = process.argv[2] === 'changing';
const ROWS = Array.from(
  { length: 300 },
  (_, row) =>
    `<li class="event"><a href="/events/${row}">Concert ${row}</a> <span>in the old hall by the harbour, gate ${row % 17}</span>`,
);
const PAGE = `<title>Concerts</title><p>Friday is sold out.<ul>${ROWS.join('')}</ul>`;
const site = await startSite({
  '*': (...exchange) => reply(`${PAGE}<!-- ${isChanging && Math.random()} -->`)(...exchange),
});

const [busy, empty] = [await startInstance(), await startInstance()];
const writer = busy.as((await busy.run('keys', 'create', 'bench')).stdout.trim());
let made = 0;
await Promise.all(
  Array.from({ length: 8 }, async () => {
    while (made < WATCHES) await createWatch(writer, { uri: `${site.url}/${made++}`, everySeconds: 3600 });
  }),
);

/** All threads, in user and in kernel mode. Linux only. */
function cpuSecondsOf({ child }) {
  const [user, kernel] = readFileSync(`/proc/${child.pid}/stat`, 'utf8').split(') ')[1].split(' ').slice(11);
  return (Number(user) + Number(kernel)) / TICKS_PER_SECOND;
}
const figures = async () => ({
  busy: cpuSecondsOf(busy),
  empty: cpuSecondsOf(empty),
  checks: await busy.metric('watch_checks_total{outcome="ok"}'),
  late: await busy.metric('watch_lateness_seconds_sum'),
  requests: site.requests.length,
});

await sleep(20_000);
const before = await figures();
await sleep(1000 * SECONDS);
const after = await figures();
const spent = (name) => after[name] - before[name];
assert.ok(spent('requests') > (0.8 * WATCHES * SECONDS) / 3600);
console.table({
  [`% of a core with ${WATCHES} hourly watches of a page of ${Math.round(PAGE.length / 1000)} kB`]: rounded(
    (100 * spent('busy')) / SECONDS,
  ),
  '% of a core without watches': rounded((100 * spent('empty')) / SECONDS),
  'checks a second': rounded(spent('checks') / SECONDS),
  'mean lateness in ms': rounded((1000 * spent('late')) / spent('checks')),
});
process.exit();
