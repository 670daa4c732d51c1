import { execSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createInterface } from 'node:readline/promises';

const TOOLS = [
  { commands: ['redis-server'], apt: 'redis-server', elsewhere: 'brew install redis' },
  {
    commands: [process.env.CHROMIUM_PATH ?? 'chromium', 'chromium-browser', 'google-chrome'],
    apt: 'chromium',
    elsewhere: 'install Chrome and set CHROMIUM_PATH',
  },
  { commands: ['nginx', '/usr/sbin/nginx'], apt: 'nginx-light', elsewhere: 'brew install nginx' },
  { commands: ['squid', '/usr/sbin/squid'], apt: 'squid', elsewhere: 'brew install squid' },
  { commands: ['ip', '/usr/sbin/ip'], apt: 'iproute2', elsewhere: 'the tests of disks and of the browser need Linux' },
  { commands: ['/usr/share/fonts/truetype/dejavu'], apt: 'fonts-dejavu-core', elsewhere: 'install the DejaVu fonts' },
  {
    commands: ['/usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc'],
    apt: 'fonts-noto-cjk',
    elsewhere: 'install the Noto CJK fonts',
  },
  { commands: ['curl'], apt: 'curl', elsewhere: 'brew install curl' },
  { commands: ['openssl'], apt: 'openssl', elsewhere: 'brew install openssl' },
];

export const exists = (command) =>
  (command.startsWith('/') && existsSync(command)) || spawnSync('sh', ['-c', 'command -v "$0"', command]).status === 0;

/** Away from a terminal there is nobody to ask. Only root, as in a container, goes ahead then. */
async function mayInstall(command, isRoot) {
  if (!process.stdin.isTTY) return isRoot;
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const answer = await terminal.question(`The tests need more programs. Run "${command}"? [y/N] `);
  terminal.close();
  return /^y/i.test(answer.trim());
}

/** Installs the programs that the tests drive where apt can and may do it, and otherwise says how. */
export async function installSystemTools() {
  const missing = TOOLS.filter(({ commands }) => !commands.some(exists));
  if (missing.length === 0) return;
  const packages = missing.map(({ apt }) => apt).join(' ');
  const isRoot = process.getuid?.() === 0;
  const command = `${isRoot ? '' : 'sudo '}apt-get install ${packages}`;
  if (!exists('apt-get') || !(await mayInstall(command, isRoot))) {
    const elsewhere = missing.map((tool) => tool.elsewhere).join('; ');
    throw new Error(`the tests need more programs.\n  Debian: ${command}\n  macOS: ${elsewhere}`);
  }
  console.error(`Installing ${packages}…`);
  const apt = `${isRoot ? '' : 'sudo '}env DEBIAN_FRONTEND=noninteractive apt-get -qq`;
  execSync(`${apt} update && ${apt} install -y --no-install-recommends ${packages}`, {
    stdio: ['ignore', 'ignore', 2],
  });
}
