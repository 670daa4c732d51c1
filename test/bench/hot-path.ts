import { fileURLToPath } from 'node:url';
import { freePort, startServerProcess } from '../support/processes.js';
import { CLIENTS, CONNECTIONS, rateOf, startCounting } from './cached-count.js';
import { median, rounded } from './measure.js';

const ROUNDS = 21;
const ROUND_MS = 500;
const WARM_UP_MS = 3000;

const wordwire = await startCounting(process.argv.slice(2));
const { answer } = wordwire;
const ports = { wordwire: wordwire.port };
for (const kind of ['yoga', 'bare']) {
  ports[kind] = await freePort();
  await startServerProcess(ports[kind], process.execPath, [
    fileURLToPath(new URL('hot-path-peers.js', import.meta.url)),
    kind,
    `${ports[kind]}`,
    answer,
  ]);
}

for (const [transport, client] of Object.entries(CLIENTS)) {
  const rates = Object.fromEntries(
    Object.keys(ports).flatMap((name) => (transport === 'WebSocket' && name === 'bare' ? [] : [[name, []]])),
  );
  for (let round = 0; round <= ROUNDS; round++) {
    for (const name in rates) {
      const rate = await rateOf(client, ports[name], answer, round > 0 ? ROUND_MS : WARM_UP_MS);
      if (round > 0) rates[name].push(rate);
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
