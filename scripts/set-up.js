// Installs and builds whatever is missing or stale, and nothing else. With --tests, also what only the tests need.
import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { withLock } from './lock.js';
import { installMongod } from './mongod.js';
import { installSystemTools } from './system-tools.js';

const BUILD_INPUTS = ['src', 'scripts', 'tsconfig.json', 'package-lock.json'];
const BUILD_STAMP = 'dist/.built';

function run(what, command) {
  console.error(`${what}…`);
  execSync(command, { stdio: ['ignore', 2, 2] });
}

function install() {
  const packagesIn = (file) => (existsSync(file) ? JSON.parse(readFileSync(file)).packages : {});
  // npm lists there what it has put in place.
  const installed = packagesIn('node_modules/.package-lock.json');
  const isCurrent = ([path, { version, optional }]) =>
    path === '' || (installed[path] ? installed[path].version === version : optional);
  if (Object.entries(packagesIn('package-lock.json')).every(isCurrent)) return;
  run('Installing packages', 'npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error');
}

function filesIn(path) {
  return statSync(path).isDirectory()
    ? readdirSync(path)
        .sort()
        .flatMap((name) => filesIn(join(path, name)))
    : [path];
}

function build() {
  const hash = createHash('sha256');
  for (const file of BUILD_INPUTS.flatMap(filesIn)) hash.update(file).update(readFileSync(file));
  const digest = hash.digest('hex');
  if (existsSync(BUILD_STAMP) && readFileSync(BUILD_STAMP, 'utf8') === digest) return;
  run('Building', 'node scripts/build.js');
  writeFileSync(BUILD_STAMP, digest);
}

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
try {
  await withLock('.set-up.lock', async () => {
    install();
    build();
    if (!process.argv.includes('--tests')) return;
    await installSystemTools();
    installMongod();
  });
} catch (error) {
  console.error(`Set-up failed: ${error.message}`);
  process.exit(1);
}
