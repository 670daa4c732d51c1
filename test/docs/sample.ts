// Runs the manual's examples as they are written, in a copy of docs/examples/sample.
import { createHash } from 'node:crypto';
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import express from 'express';
import { makeCertificate } from '../support/certificate.js';
import { findChromium } from '../support/chromium.js';
import { startInstance } from '../support/command.js';
import { scratchFolder, startProcess } from '../support/processes.js';
import { startRedis } from '../support/redis.js';
import { startSite } from '../support/site.js';
import { textOf } from './manual.js';

const SAMPLE = 'docs/examples/sample';
const SERVER_URL = 'http://127.0.0.1:4000';
const APACHE_LICENCE_MD5 = '3b83ef96387f14655fc854ddc3c6bd57';
/** Their commands are for the root of a clone. */
const MAINTAINERS_PAGES = ['docs/architecture.md', 'docs/maintaining.md', 'docs/performance.md'];

/** The README counts this file at apache.org. A dependency has a copy with the same bytes. */
function apacheLicence() {
  const text = textOf('node_modules/cssomnom/LICENSE');
  if (createHash('md5').update(text).digest('hex') === APACHE_LICENCE_MD5) return text;
  throw new Error('Expected an unchanged copy of the Apache License 2.0');
}

/** `env` makes a process find the sample site under any host name. */
export async function startSampleSite() {
  const app = express()
    .get('/licenses/LICENSE-2.0.txt', (_, response) => response.type('txt').send(apacheLicence()))
    .use((request, response, next) =>
      request.hostname.startsWith('staging.') && !request.get('authorization') ? response.sendStatus(401) : next(),
    )
    .use(express.static(`${SAMPLE}/site`, { extensions: ['html'] }));
  const certificate = makeCertificate(['example.com', 'staging.example.com', 'www.apache.org']);
  const [plain, secure] = [await startSite({ '*': app }), await startSite({ '*': app }, certificate)];
  return {
    env: {
      NODE_OPTIONS: `--import=${pathToFileURL('test/docs/loopback-only.js')}`,
      NODE_EXTRA_CA_CERTS: certificate.certPath,
      SAMPLE_PORTS: JSON.stringify({ 80: plain.port, 443: secure.port }),
      WORDWIRE_ALLOW_HOSTS: '127.0.0.1',
    },
    close: () => Promise.all([plain.close(), secure.close()]),
  };
}

/** A copy of the sample with an empty data folder, in which wordwire is installed as a package and as a command. */
function sampleFolder() {
  const folder = scratchFolder();
  cpSync(SAMPLE, folder, { recursive: true });
  mkdirSync(join(folder, '.wordwire'));
  mkdirSync(join(folder, 'node_modules/.bin'), { recursive: true });
  symlinkSync(resolve('.'), join(folder, 'node_modules/wordwire'));
  const command = `#!/bin/sh\nexec "${process.execPath}" "${resolve('dist/cli/main.js')}" "$@"\n`;
  writeFileSync(join(folder, 'node_modules/.bin/wordwire'), command, { mode: 0o755 });
  return folder;
}

/** The examples of one page share a data folder, and a server that starts when the first of them needs it. */
export async function runnerFor(page, site) {
  const folder = sampleFolder();
  const cwd = MAINTAINERS_PAGES.includes(page) ? '.' : folder;
  const env = {
    ...site.env,
    PATH: [join(folder, 'node_modules/.bin'), dirname(process.execPath), process.env.PATH].join(':'),
    WORDWIRE_BROWSER: page === 'docs/rendering.md' ? findChromium() : 'off',
    WORDWIRE_BROWSER_SANDBOX: 'off',
  };
  const redis = page === 'docs/several-instances.md' ? await startRedis() : undefined;
  const settings = { dataDir: join(folder, '.wordwire'), rateLimit: true, redisUrl: redis?.url };
  let started;
  const server = () => (started ??= startInstance(settings, env));

  async function shell(command, input = '') {
    const { child, output, exited } = startProcess('sh', ['-c', `exec 2>&1; ${command}`], { cwd, env });
    child.stdin.on('error', () => {}).end(input);
    await exited;
    return output.stdout;
  }

  const languages = {
    async console(command) {
      const url = command.includes(SERVER_URL) ? (await server()).url : SERVER_URL;
      return shell(command.replace(SERVER_URL, url).replace('FOLDER', `${SAMPLE}/site`));
    },
    js: (code) => shell('node --input-type=module', code),
    async graphql(query) {
      const instance = await server();
      if (query.startsWith('subscription'))
        return (await instance.ws(query).done).map((result) => JSON.stringify(result)).join('\n');
      const key = query.startsWith('mutation') && (await instance.run('keys', 'create', 'docs')).stdout.trim();
      return JSON.stringify(await instance.as(key || {}).query(query));
    },
  };

  return {
    run: ({ language, input }) => languages[language](input),
    async close() {
      await (await started)?.kill();
      await redis?.kill();
    },
  };
}
