import { execFile, execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { millisecondsOf } from './measure.js';

export const here = (path) => fileURLToPath(new URL(path, import.meta.url));
export const WORDWIRE = here('../../dist/cli/main.js');

const PEAK = 'data:text/javascript,process.on("exit", () => console.error("peak", process.resourceUsage().maxRSS))';
const ENV = { WORDWIRE_ALLOW_HOSTS: '127.0.0.1', WORDWIRE_BROWSER: 'off' };

export function installPeer(folder) {
  if (!existsSync(here(`${folder}/node_modules`)))
    execFileSync('npm', ['install', '--no-package-lock', '--silent'], { cwd: here(folder) });
}

/** Times a whole Node process, which has none of this one's environment. */
export async function runNode(args, env = {}) {
  const options = { maxBuffer: 2 ** 28, env: { ...ENV, ...env } };
  let output;
  const ms = await millisecondsOf(async () => (output = await promisify(execFile)(process.execPath, args, options)));
  return { ms, ...output };
}

/** The same, with its peak of resident memory in MB. */
export async function runMeasured(args, env = {}) {
  const run = await runNode(['--import', PEAK, ...args], env);
  return { ...run, peak: Math.round(/peak (\d+)/.exec(run.stderr)[1] / 1024) };
}
