import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { exists } from './system-tools.js';

const FOLDER = fileURLToPath(new URL('../.mongodb', import.meta.url));
const PACKAGE = 'mongodb=8.0';

/** The MongoDB server that the tests start: the one on the PATH, or else the one that `installMongod` provides. */
export const mongodCommand = () => (exists('mongod') ? 'mongod' : `${FOLDER}/bin/mongod`);

/** Debian has no MongoDB, so it comes from conda-forge. It goes into the clone, which needs no root. */
export function installMongod() {
  if (exists(mongodCommand())) return;
  if (!exists('micromamba'))
    throw new Error('the tests need MongoDB. Put mongod on the PATH, or install micromamba so that they can fetch it.');
  console.error('Installing MongoDB…');
  // An interrupted install leaves a folder that micromamba refuses.
  rmSync(FOLDER, { recursive: true, force: true });
  const source = ['--override-channels', '--channel', 'conda-forge'];
  execFileSync('micromamba', ['create', '--yes', '--quiet', '--prefix', FOLDER, ...source, PACKAGE], {
    stdio: ['ignore', 2, 2],
  });
}
