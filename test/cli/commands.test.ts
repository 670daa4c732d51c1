import { readFileSync } from 'node:fs';
import { describe, expect, it, onTestFinished } from 'vitest';
import { configFile, runCommand, startCommand } from '../support/command.js';
import { freePort, scratchFolder, until } from '../support/processes.js';
import { suiteSite } from '../support/service.js';
import { startSite, withEtag } from '../support/site.js';

const site = suiteSite();
const PAGE = '<title>Otters</title><p>The otter and the 北京 otter, by the river bank.';
const output = async (...request) => (await runCommand(...request)).stdout;

it('has a version, and help that names every command', async () => {
  expect(await output(['--version'])).toBe(`${JSON.parse(readFileSync('package.json')).version}\n`);
  expect((await output(['--help'])).match(/^ {2}[a-z]+/gm).map((name) => name.trim())).toEqual(
    'serve count watch watches site index search reindex keys backup restore config help'.split(' '),
  );
});

describe('count', () => {
  it('reads a URL, a file and standard input alike', async () => {
    const words = ['otter', '北京', 'river bank'];
    const table = 'word        count\notter           2\n北京            1\nriver bank      1\n';
    expect(await runCommand(['count', site.add(PAGE), ...words])).toEqual({
      code: 0,
      stdout: table,
      stderr: 'otter: 1 more in other forms (otters). Add --forms to count them.\n11 words, 8 distinct\n',
    });
    expect(await output(['count', configFile(PAGE, 'page.html'), ...words])).toBe(table);
    expect(await output(['count', '-', ...words], {}, PAGE)).toBe(table);
  });

  it('lists the top words, as JSON or CSV', async () => {
    expect(JSON.parse(await output(['count', '-', '--top', '1', '--json'], {}, PAGE))).toMatchObject({
      title: 'Otters',
      totalWords: 11,
      counts: [{ word: 'the', count: 3 }],
    });
    expect(await output(['count', '-', '--top', '1', '--skip-stop-words', '--csv'], {}, PAGE)).toBe(
      'word,count\notter,2\n',
    );
  });

  it('shows contexts, and the main text with its warning', async () => {
    expect(await output(['count', '-', 'river', '--context', '--csv'], {}, PAGE)).toBe(
      'word,count,left,match,right\nriver,1,"and the 北京 otter, by the",river,bank.\n',
    );
    expect((await runCommand(['count', '-', '--main'], {}, '<nav><a href=/>Home</a></nav>')).stderr).toMatch(
      /^warning: /,
    );
  });

  it('lets no text act in a spreadsheet or a terminal', async () => {
    const hostile = '<title>\u009b31m</title><p>=cmd() \x1b[2J otter \u202e';
    expect(await output(['count', '-', '=cmd', 'a"b', '--csv'], {}, hostile)).toBe(`word,count\n'=cmd,1\n"a""b",0\n`);
    for (const format of [[], ['--json'], ['--csv']]) {
      const printed = await output(['count', '-', 'otter', '--context', ...format], {}, hostile);
      expect([
        printed.includes('\\u001b[2J'),
        ['\x1b', '\u009b', '\u202e'].some((character) => printed.includes(character)),
      ]).toEqual([true, false]);
    }
  });

  it.each([
    [['count', 'absent.html'], 'Cannot read absent.html: no such file or directory.'],
    [['count', 'absent.md'], 'no such file'],
    [['count', '.'], 'count --files .'],
    [['count', '-', ' '], 'words[0] is empty'],
    [['count', '-', '--context'], '--context needs a word'],
    [['count', '-', '--json', '--csv'], 'cannot be used with'],
    [['keys', 'create', 'a', '--tier', 'standart'], 'did you mean standard?'],
    [['search', 'otter', '--jsno'], 'unknown option --jsno'],
    [['keys', 'revoke', 'nobody'], 'No key has that name'],
  ])('%j fails with one line', async (args, message) => {
    const { code, stdout, stderr } = await runCommand(args, { WORDWIRE_DATA_DIR: scratchFolder() });
    expect([code, stdout, stderr.split('\n')]).toEqual([1, '', [expect.stringContaining(message), '']]);
  });
});

it('watch prints each change until it is stopped', async () => {
  let html = '<p>otter';
  const uri = site.add(withEtag(() => html));
  const watch = startCommand(['watch', uri, 'otter', '--every', '10ms'], {
    WORDWIRE_MIN_WATCH_INTERVAL: '50ms',
  });
  await until(() => watch.output.stdout.endsWith('otter  1\n'));
  html = '<p>otter otter';
  await until(() => watch.output.stdout.endsWith('otter  1 -> 2\n'));
  delete site.routes[new URL(uri).pathname];
  await until(() => watch.output.stderr.includes('status 404. Trying again later.'));
  expect(await watch.kill('SIGINT')).toBe(0);
});

it('site counts and indexes, index adds and removes, and search finds', async () => {
  const small = await startSite({
    '/': '<title>=Home</title>otter <a href=a></a><a href=gone></a>',
    '/a': 'otter otter river',
  });
  onTestFinished(small.close);
  const env = { WORDWIRE_DATA_DIR: scratchFolder() };
  const crawled = await runCommand(['site', small.url, 'otter', '--csv', '--index'], env);
  expect(crawled.stdout.split('\n').slice(0, 3)).toEqual([
    'uri,status,title,note,total words,otter',
    `${small.url}/,COUNTED,'=Home,,2,1`,
    `${small.url}/a,COUNTED,,,3,2`,
  ]);
  expect(crawled.stderr).toContain('5 words on 2 pages, 1 failed.');
  expect(await output(['site', small.url, 'otter'])).toMatch(/\ntotal +5 +3\n$/);

  const added = await runCommand(['index', `${site.url}/gone`, site.add(PAGE)], env);
  expect([added.code, added.stdout, added.stderr]).toEqual([
    1,
    expect.stringContaining('(11 words)'),
    expect.stringContaining('404'),
  ]);
  await runCommand(['index', '--remove', `${small.url}/a`], env);
  const found = await runCommand(['search', 'rievr', '-Vienna'], env);
  expect([found.stdout.split('\n')[0], found.stderr]).toEqual([
    'Otters',
    'Also searched for river in place of rievr.\n1 page found.\n',
  ]);
});

it('index succeeds while Redis is away, and says that search will catch up', async () => {
  const { code, stderr } = await runCommand(['index', site.add(PAGE)], {
    REDIS_URL: `redis://127.0.0.1:${await freePort()}`,
  });
  expect([code, stderr]).toEqual([0, expect.stringContaining('will catch up')]);
});

it('keys create prints the key and nothing else, and list never shows it again', async () => {
  const env = { WORDWIRE_DATA_DIR: scratchFolder() };
  const key = await output(['keys', 'create', 'Night editor'], env);
  expect(key).toMatch(/^ww_[\da-f]{64}\n$/);
  const listed = await output(['keys', 'list'], env);
  expect(listed).toMatch(/Night editor +standard +writer +\S+ +active/);
  expect(listed).not.toContain(key.slice(3, 12));
});

it('names a data folder that it has to create, as it may be running in the wrong folder', async () => {
  const env = { WORDWIRE_DATA_DIR: `${scratchFolder()}/new` };
  expect((await runCommand(['keys', 'list'], env)).stderr).toContain(env.WORDWIRE_DATA_DIR);
  expect((await runCommand(['watches', 'list'], env)).stderr).toBe('');
});
