import { execSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';

const TOOLS = [
  { commands: ['redis-server'], apt: 'redis-server', elsewhere: 'brew install redis' },
  {
    commands: [process.env.CHROMIUM_PATH ?? 'chromium', 'chromium-browser', 'google-chrome'],
    apt: 'chromium',
    elsewhere: 'install Chrome and set CHROMIUM_PATH',
  },
  { commands: ['nginx', '/usr/sbin/nginx'], apt: 'nginx-light', elsewhere: 'brew install nginx' },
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

const exists = (command) =>
  (command.startsWith('/') && existsSync(command)) || spawnSync('sh', ['-c', 'command -v "$0"', command]).status === 0;

/** Installs the programs that the tests drive where apt can do it unasked, and otherwise says how. */
export function installSystemTools() {
  const missing = TOOLS.filter(({ commands }) => !commands.some(exists));
  if (missing.length === 0) return;
  const packages = missing.map(({ apt }) => apt).join(' ');
  const isRoot = process.getuid?.() === 0;
  if (!exists('apt-get') || (!isRoot && spawnSync('sudo', ['-n', 'true']).status !== 0)) {
    const elsewhere = missing.map((tool) => tool.elsewhere).join('; ');
    throw new Error(`the tests need more programs.\n  Debian: sudo apt-get install ${packages}\n  macOS: ${elsewhere}`);
  }
  console.error(`Installing ${packages}…`);
  const apt = `${isRoot ? '' : 'sudo '}env DEBIAN_FRONTEND=noninteractive apt-get -qq`;
  execSync(`${apt} update && ${apt} install -y --no-install-recommends ${packages}`, {
    stdio: ['ignore', 'ignore', 2],
  });
}
