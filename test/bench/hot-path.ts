import { freePort, startServerProcess } from '../support/processes.js';
import { CLIENTS, CONNECTIONS, rateOf, startCounting } from './cached-count.js';
import { median, rounded } from './measure.js';
import { here, installPeer } from './processes.js';

const ROUNDS = 21;
const ROUND_MS = 500;
const WARM_UP_MS = 3000;

const PEERS = {
  yoga: [here('hot-path-peers.js'), 'yoga'],
  mercurius: [here('mercurius/server.js')],
  bare: [here('hot-path-peers.js'), 'bare'],
};

installPeer('mercurius');
// The peers inherit it.
process.env.NODE_ENV = 'production';

const wordwire = await startCounting(process.argv.slice(2));
const { answer } = wordwire;
const ports = { wordwire: wordwire.port };
for (const [name, args] of Object.entries(PEERS)) {
  ports[name] = await freePort();
  await startServerProcess(ports[name], process.execPath, [...args, `${ports[name]}`, answer]);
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
      '× Mercurius': rounded(median(own.map((rate, round) => rate / rates.mercurius[round]))),
    })),
  );
}
await wordwire.kill('SIGTERM');
process.exit();
