import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSchema, parse, validate } from 'graphql';
import { describe, expect, it } from 'vitest';
import { loadSettings } from '../src/config/load-settings.js';
import { DEFAULTS, SETTING_NAMES } from '../src/config/settings.js';
import { clientsOf } from './support/clients.js';
import { configFile, runCommand } from './support/command.js';
import { freePort, scratchFolder, startProcess, until } from './support/processes.js';
import { startService, suiteSite } from './support/service.js';

const files = ['README.md', ...readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : []))];
const textOf = (file) => readFileSync(file, 'utf8');
const blocksIn = (language) =>
  files.flatMap((file) =>
    [...textOf(file).matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, 'gs'))].map(([, code]) => code),
  );

it.each(blocksIn('graphql'))('GraphQL example %# is valid', (code) => {
  expect(validate(buildSchema(textOf('schema.graphql')), parse(code))).toEqual([]);
});

it.each(blocksIn('yaml'))('config example %# loads, with each profile', async (code) => {
  for (const profile of code.includes('profiles:') ? ['development', 'production'] : [undefined]) {
    await expect(loadSettings({ config: configFile(code), profile }, {})).resolves.toHaveProperty('settings');
  }
});

describe('run against a loopback site', () => {
  const site = suiteSite();
  const PAGE = '<title>Example Domain</title><p>This domain';

  /** Fails rather than let a snippet keep an address of its own. */
  function swapped(code, swaps) {
    expect(Object.keys(swaps).filter((text) => !code.includes(text))).toEqual([]);
    return Object.entries(swaps).reduce((result, [text, other]) => result.replaceAll(text, other), code);
  }

  it("the README's curl streams its counts", async () => {
    const [command] = blocksIn('sh').filter((code) => code.startsWith('curl'));
    const { url } = await startService();
    const curl = startProcess(
      'sh',
      ['-c', swapped(command, { 'http://127.0.0.1:4000': url, 'example.com': site.add(PAGE) })],
      { env: { PATH: process.env.PATH } },
    );
    await curl.exited;
    expect(curl.output.stdout.match(/"word":"\w+","count":\d+/g)).toEqual([
      '"word":"domain","count":2',
      '"word":"example","count":1',
    ]);
  });

  it('the library example counts, and shares its server', async () => {
    const port = await freePort();
    const swaps = {
      "'wordwire'": JSON.stringify(pathToFileURL('dist/index.js')),
      'example.com': site.add(PAGE),
      'dataDir:': 'allowHosts: "127.0.0.1", dataDir:',
      'listen(3000)': `listen(${port}, '127.0.0.1', () => console.log('listening'))`,
    };
    const { output } = startProcess(
      process.execPath,
      [
        configFile(
          swapped(
            blocksIn('ts').find((code) => code.includes('createServer')),
            swaps,
          ),
          'example.mjs',
        ),
      ],
      {
        cwd: scratchFolder(),
      },
    );
    await until(() => output.stdout.includes('listening'));
    expect(output.stdout).toMatch(/count: \D*2/);
    const host = clientsOf(`http://127.0.0.1:${port}`);
    expect(await (await fetch(host.url)).text()).toBe('Your own routes');
    expect(await host.overEach('{ __typename }')).toEqual(Array(3).fill({ data: { __typename: 'Query' } }));
  });
});

it("the README's first output is real", async () => {
  const [, ...lines] = blocksIn('console')[0].split('\n');
  const { stdout, stderr } = await runCommand(['count', resolve('LICENSE'), 'copy', 'the software']);
  expect(stdout + stderr).toBe(lines.join('\n'));
});

it('the source files that the architecture names exist', () => {
  const named = [
    ...(textOf('docs/architecture.md') + textOf('docs/maintaining.md')).matchAll(/`([\w/-]+\/[\w-]+\.ts)`/g),
  ].map(([, path]) => path);
  expect(named.length).toBeGreaterThan(20);
  expect(named.filter((path) => !existsSync(`src/${path}`) && !existsSync(path))).toEqual([]);
});

it('every setting is documented, with its true default', () => {
  const text = textOf('docs/configuration.md');
  expect(SETTING_NAMES.filter((name) => !text.includes(`\`${name}\``))).toEqual([]);
  const stated = [...text.matchAll(/^\| `(\w+)` \| `(.+?)` \|/gm)].map(([, name, value]) => [name, value]);
  expect(stated.length).toBeGreaterThan(30);
  expect(stated).toEqual(stated.map(([name]) => [name, String(DEFAULTS[name])]));
});

it.each(files)('the links of %s lead somewhere', (file) => {
  const isBroken = ([, path, anchor]) => {
    const target = path ? join(dirname(file), path) : file;
    return (
      !existsSync(target) || (anchor && !new RegExp(`^#+ ${anchor.replaceAll('-', ' ')}$`, 'im').test(textOf(target)))
    );
  };
  expect(
    [...textOf(file).matchAll(/\]\((?!http)([^)#]*)(?:#([^)]*))?\)/g)].filter(isBroken).map(([link]) => link),
  ).toEqual([]);
});
