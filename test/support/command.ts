import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { clientsOf } from './clients.js';
import { scratchFolder, startProcess, until } from './processes.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const MAIN = join(ROOT, 'dist/cli/main.js');

/** The stores get long timeouts, so that a busy machine is not taken for an outage. */
export const testSettings = () => ({
  dataDir: scratchFolder(),
  rateLimit: false,
  browser: 'off',
  redisTimeout: '5s',
  mongodbTimeout: '5s',
});

export function configFile(content, name = 'wordwire.json') {
  const path = join(scratchFolder(), name);
  writeFileSync(path, typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content));
  return path;
}

/** The built command, with none of the developer's own settings. */
export function startCommand(args, env = {}, nodeArgs = [], main = MAIN) {
  const base = { PATH: process.env.PATH, WORDWIRE_ALLOW_HOSTS: '127.0.0.1', WORDWIRE_BROWSER: 'off' };
  return startProcess(process.execPath, [...nodeArgs, main, ...args], {
    env: { ...base, ...env },
    cwd: scratchFolder(),
  });
}

export async function runCommand(args, env = {}, input = '') {
  const { child, output, exited } = startCommand(args, env);
  child.stdin.on('error', () => {}).end(input);
  return { code: await exited, ...output };
}

async function listeningUrl({ child, output }) {
  return until(() => {
    if (child.exitCode !== null) throw new Error(`The server exited: ${output.stdout}${output.stderr}`);
    return /listening on (http\S+)/.exec(output.stdout)?.[1];
  }, 'the server to listen');
}

/** `wordwire serve` in a process of its own. `settings` go into its config file. */
export async function startInstance(settings = {}, env = {}, nodeArgs = [], main = MAIN) {
  const fullEnv = {
    PORT: '0',
    WORDWIRE_CONFIG: configFile({ ...testSettings(), ...settings }),
    ...env,
  };
  const running = startCommand(['serve'], fullEnv, nodeArgs, main);
  return {
    ...running,
    ...clientsOf(await listeningUrl(running)),
    run: (...args) => runCommand(args, fullEnv),
    logLines: () =>
      running.output.stdout
        .split('\n')
        .slice(0, -1)
        .map((line) => JSON.parse(line)),
  };
}
