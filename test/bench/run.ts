// npm run bench [-- NAME] [ARGUMENTS]. Without a name it runs the text benchmark, which takes a folder of pages.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { cpus } from 'node:os';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const NAMES = [
  'text',
  'text-scaling',
  'responsiveness',
  'fairness',
  'matches',
  'render',
  'pdf',
  'main-text',
  'start',
  'site',
  'indexing',
  'jobs',
  'corpus',
  'large-memory',
  'tiers',
  'limiter',
  'search',
  'watchers',
  'stored-watches',
  'hot-path',
  'soak',
];

const given = process.argv.slice(2);
const [name, ...args] = [...NAMES, 'versus', 'all'].includes(given[0]) ? given : ['text', ...given];
if (name === 'text' && args[0]) {
  args[0] = resolve(process.env.INIT_CWD ?? '.', args[0]);
  if (!existsSync(args[0])) {
    console.error(`Expected a folder of pages, or one of: ${NAMES.join(', ')}, versus, all.`);
    process.exit(1);
  }
}

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`);
for (const one of name === 'all' ? NAMES : [name]) {
  console.log(`\n# ${one}`);
  const file = fileURLToPath(new URL(`${one}.ts`, import.meta.url));
  const { status } = spawnSync(process.execPath, ['--expose-gc', '--import', 'tsx', file, ...args], {
    stdio: 'inherit',
  });
  if (status !== 0) process.exitCode = 1;
}
