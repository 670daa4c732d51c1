// Installs the package as users do, from `npm pack` and from a git URL of HEAD, and tries it on each supported Node.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { docxOf } from '../test/text/formats/office/files.ts';
import { drawn, pdfOf } from '../test/text/formats/pdf/files.ts';

const NODE_VERSIONS = [20, 22, 24];
const PAGE = `<title>Otters</title><article>${'<p>The otter swam up the river, past the mill and under the old bridge.</p>'.repeat(8)}</article>`;
const LIBRARY_USE = `
import { createWordwire, type WordCount } from 'wordwire';
const wordwire = await createWordwire({ allowHosts: ['127.0.0.1'], downloadTimeout: '5s', limitKey: ({ caller }) => caller.network });
const counts: WordCount[] = await wordwire.count(process.argv[2] as string, ['otter']);
// @ts-expect-error The options are typed.
const wrong: Parameters<typeof createWordwire>[0] = { alowHosts: [] };
console.log(counts[0]?.count, import.meta.resolve('wordwire/schema.graphql').endsWith('/schema.graphql'));
await wordwire.close();`;

const scratch = mkdtempSync(join(tmpdir(), 'wordwire-package-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
const npm = (cwd, ...args) =>
  execFileSync('npm', [...args, '--loglevel=error'], { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });

function install(name, ...specs) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{"type":"module"}');
  npm(folder, 'install', '--no-audit', '--no-fund', ...specs);
  return folder;
}

const DOCUMENTS = {
  'a.pdf': pdfOf([drawn(['An otter', 72, 700])]),
  'a.docx': docxOf(['An otter']),
  'a.md': 'An _otter_',
};
for (const [name, content] of Object.entries(DOCUMENTS)) writeFileSync(join(scratch, name), content);

async function tryOut(folder, node, uri) {
  const env = { PATH: `${dirname(node)}:/usr/bin:/bin`, PORT: '0', WORDWIRE_ALLOW_HOSTS: '127.0.0.1' };
  const start = (command, ...args) =>
    spawn(command, args, { cwd: folder, env, stdio: ['ignore', 'pipe', 'inherit'], timeout: 60_000 });
  const outputOf = async (...command) => (await start(...command).stdout.toArray()).join('');
  const wordwire = join(folder, 'node_modules/.bin/wordwire');

  assert.equal(await outputOf(wordwire, 'count', uri, 'otter', '--main', '--csv'), 'word,count\notter,8\n');
  assert.equal(await outputOf(node, 'library-use.js', uri), '8 true\n');
  for (const name of Object.keys(DOCUMENTS))
    assert.equal(
      await outputOf(wordwire, 'count', join(scratch, name), 'otter', '--forms', '--csv'),
      'word,count\notter,1\n',
    );
  assert.match(await outputOf(wordwire, 'site', uri, 'otter', '--analysis'), /spaced words/);
  const server = start(wordwire, 'serve');
  process.on('exit', () => server.kill());
  const [line] = await once(createInterface({ input: server.stdout }), 'line');
  const [url] = /http:\S+/.exec(line);
  const query = `subscription { countWords(uri: "${uri}", words: ["old bridge"], maxAge: 0) { count } }`;
  const expected = {
    [`/graphql?${new URLSearchParams({ query })}`]: '"count":8',
    '/': 'app.js',
    '/app.js': 'CountWords',
    '/graphql': 'GraphiQL',
  };
  for (const [path, content] of Object.entries(expected))
    assert.ok((await (await fetch(url + path)).text()).includes(content), path);
  server.kill('SIGTERM');
  assert.deepEqual(await once(server, 'exit'), [0, null]);
}

const tarball = join(scratch, npm('.', 'pack', '--pack-destination', scratch).trim().split('\n').at(-1));
const folders = {
  'npm pack': install('packed', tarball, '@types/node@20'),
  git: install('git', `git+${pathToFileURL(resolve('.'))}`, '@types/node@20'),
};
for (const folder of Object.values(folders)) {
  writeFileSync(join(folder, 'library-use.ts'), LIBRARY_USE);
  const options = ['--strict', '--skipLibCheck', '--module', 'nodenext', '--target', 'es2022', '--types', 'node'];
  execFileSync(resolve('node_modules/.bin/tsc'), [...options, 'library-use.ts'], { cwd: folder, stdio: 'inherit' });
}

const site = createServer((_, response) => response.writeHead(200, { 'content-type': 'text/html' }).end(PAGE));
await once(site.listen(0, '127.0.0.1').unref(), 'listening');
for (const version of NODE_VERSIONS) {
  const node = join(install(`node-${version}`, `node@${version}`), 'node_modules/node/bin/node');
  assert.ok(existsSync(node), `The npm package node@${version} brought no binary`);
  for (const [source, folder] of Object.entries(folders)) {
    await tryOut(folder, node, `http://127.0.0.1:${site.address().port}/`);
    console.log(
      `Installed from ${source}, it works on Node ${execFileSync(node, ['--version'], { encoding: 'utf8' }).trim()}`,
    );
  }
}
