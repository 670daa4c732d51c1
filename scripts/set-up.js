// Installs and builds whatever is missing or stale, and nothing else. With --tests, also what only the tests need.
import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

function filesIn(path) {
  return statSync(path).isDirectory()
    ? readdirSync(path)
        .sort()
        .flatMap((name) => filesIn(join(path, name)))
    : [path];
}

/** Runs `command` unless `stamp` shows that it has run for these very inputs. */
function unlessFresh(stamp, inputs, what, command, cwd = '.') {
  const hash = createHash('sha256');
  for (const file of inputs.flatMap(filesIn)) hash.update(file).update(readFileSync(file));
  const digest = hash.digest('hex');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === digest) return;
  console.error(`${what}…`);
  execSync(command, { cwd, stdio: ['ignore', 2, 2] });
  writeFileSync(stamp, digest);
}

function install(folder, what) {
  const command = 'npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error';
  unlessFresh(join(folder, 'node_modules/.installed'), [join(folder, 'package-lock.json')], what, command, folder);
}

try {
  // npm has just installed the packages when it runs `prepare`.
  if (!process.argv.includes('--installed')) install('.', 'Installing packages');
  unlessFresh(
    'dist/.built',
    ['src', 'scripts/build.js', 'tsconfig.json', 'package-lock.json'],
    'Building',
    'node scripts/build.js',
  );
  if (process.argv.includes('--tests')) {
    install('test/support/mongo-stand-in', 'Installing the MongoDB stand-in');
    (await import('./system-tools.js')).installSystemTools();
  }
} catch (error) {
  console.error(`Set-up failed: ${error.message}`);
  process.exit(1);
}
