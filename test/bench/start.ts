// `wordwire count` on a small file beside `node -e 0`, each a whole process.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../support/processes.js';
import { median, rounded } from './measure.js';
import { here, runNode, WORDWIRE } from './processes.js';

const ROUNDS = 21;
const page = join(scratchFolder(), 'page.html');
writeFileSync(page, '<!doctype html><html lang=en><title>Otters</title><p>The otter swam, and the otters went past.');

const COMMANDS = {
  'node -e 0': ['-e', '0'],
  'count PAGE': [WORDWIRE, 'count', page],
  'count PAGE otter --case': [WORDWIRE, 'count', page, 'otter', '--case'],
  'count PAGE otter': [WORDWIRE, 'count', page, 'otter'],
  'count LICENSE copy': [WORDWIRE, 'count', here('../../LICENSE'), 'copy'],
};

// Node reads these certificates at every start, which slows both sides by the same time.
const { NODE_EXTRA_CA_CERTS } = process.env;
for (const env of NODE_EXTRA_CA_CERTS ? [{}, { NODE_EXTRA_CA_CERTS }] : [{}]) {
  const times = new Map(Object.keys(COMMANDS).map((name) => [name, []]));
  for (let round = 0; round < ROUNDS; round++)
    for (const [name, args] of Object.entries(COMMANDS)) times.get(name).push((await runNode(args, env)).ms);
  const bare = median(times.get('node -e 0'));
  console.log(`${env.NODE_EXTRA_CA_CERTS ? 'With' : 'Without'} NODE_EXTRA_CA_CERTS; median of ${ROUNDS} rounds`);
  console.table(
    [...times].map(([command, ms]) => ({ command, ms: rounded(median(ms)), '× its time': rounded(median(ms) / bare) })),
  );
}
