import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it, onTestFinished } from 'vitest';
import { WATCH } from '../../support/clients.js';
import { startInstance } from '../../support/command.js';
import { scratchFolder } from '../../support/processes.js';
import { startService, suiteService, suiteSite } from '../../support/service.js';
import { HTML, reply, startSite } from '../../support/site.js';

const site = suiteSite();
const service = suiteService();
const OK = 'HTTP/1.1 200 OK\r\nContent-Type: text/html\r\n';
const CHUNKED = `${OK}Transfer-Encoding: chunked\r\n\r\n`;
const raw = (bytes) => site.add(({ socket }) => socket.end(bytes, 'latin1'));
const byteByByte = (bytes) =>
  site.add(async ({ socket }) => {
    for (const byte of bytes) await sleep(0, socket.setNoDelay().write(byte, 'latin1'));
    socket.end();
  });

it.each([
  ['bare line feeds', 'HTTP/1.1 200 OK\nContent-Length: 5\n\notter'],
  ['a doubled length', `${OK}Content-Length: 5\r\nContent-Length: 5, 5\r\n\r\notters`],
  ['a length that is no number', `${OK}Content-Length: five\r\n\r\notter`],
  [
    'bad names, stray lines and control bytes',
    `${OK}Bad Name: 1\r\nno colon\r\nX-A : \x01\x00\r\n folded\r\n\r\notter`,
  ],
  ['sloppy chunks under a clean head', `${CHUNKED}2 \r\not\r\n3\nter\n0\r\n\r\n`],
  ['no reason, and a blank line first', '\r\nHTTP/1.0 200\r\n\r\notter'],
  [
    'answers that were not asked for',
    `HTTP/1.1 100 Continue\r\n\r\nHTTP/1.1 103 Hints\r\nContent-Length: 1\r\n\r\n${OK}\r\notter`,
  ],
  [
    'chunks with extensions, a length and a trailer',
    `${OK}Content-Length: 2\r\nTransfer-Encoding: Chunked\r\n\r\n2 ;a=b\r\not\r\n3\nter\n0\r\nX: 1\r\n\r\n`,
  ],
])('reads %s, whole or a byte at a time', async (_, bytes) => {
  for (const serve of [raw, byteByByte]) expect((await service.count(serve(bytes), 'otter')).count).toBe(1);
});

it.each([
  [`${CHUNKED}5\r\notter\r\n`, 'cut'],
  [`${CHUNKED}9\r\notter`, 'cut'],
  [`${CHUNKED}2\r\notter\r\n0\r\n\r\n`, 'longer than it says'],
  [`${OK}Content-Length: 5\r\nContent-Length: 4\r\n\r\notter`, 'different lengths'],
  [OK, 'cut'],
  [`${OK}Connection: close\r\nTransfer-Encoding: chunked\r\n\r\n5\r\notter\r\n`, 'cut'],
  [`${OK}Connection: close\r\nContent-Length: 9\r\n\r\notter`, 'cut'],
  [`${OK}X: ${'x'.repeat(300_000)}\r\n\r\n`, '256 KiB'],
  [`${OK}${'X Y: 1\r\n'.repeat(3000)}\r\n`, '2000 lines'],
])('takes no broken answer for a page (%#)', async (bytes, cause) => {
  expect(await service.failure(raw(bytes))).toMatchObject({
    message: expect.stringContaining(cause),
    extensions: { code: 'UNREACHABLE' },
  });
});

it('sends Accept-Language, as set', async () => {
  const uri = site.add('<p>otter');
  await service.count(uri, 'otter');
  await (await startService({ acceptLanguage: 'de' })).count(uri, 'otter');
  expect(site.hits(uri).map(({ headers }) => headers['accept-language'])).toEqual(['en, *;q=0.5', 'de']);
});

describe('a bot check', () => {
  it.each([
    [403, { 'cf-mitigated': 'challenge' }, ''],
    [202, { 'x-amzn-waf-action': 'captcha' }, ''],
    [503, {}, '<title>Just a moment...</title>'],
    [429, {}, '<script src="https://geo.captcha-delivery.com/c.js"></script>'],
    [200, {}, '<form><p>Please verify you are human</form>'],
  ])('under status %i is an error that says so', async (status, headers, body) => {
    const { extensions } = await service.failure(site.add(reply(body, { ...HTML, ...headers }, status)));
    expect(extensions).toEqual({ code: 'UPSTREAM_STATUS', status, isBotCheck: true });
  });

  it('is not an article about bot checks', async () => {
    const article = `<title>Just a moment...</title><script></script><p>${'Sites ask you to verify you are human. '.repeat(30)}`;
    expect((await service.count(site.add(article), 'human')).count).toBe(30);
  });
});

it('a watch reports a page as empty only when a second check finds it so', async () => {
  const answers = ['otter', '', 'otter', 'otter otter', '', ''];
  const uri = site.add((request, response) => reply(answers.shift() ?? '')(request, response));
  const watch = (await startService({ minWatchInterval: '100ms' })).ws(WATCH.replace('previousCount', 'warningCodes'), {
    uri,
    words: ['otter'],
  });
  expect((await watch.reach(3)).map(({ count, warningCodes }) => `${count} ${warningCodes}`)).toEqual([
    '1 ',
    '2 ',
    '0 EMPTY_PAGE',
  ]);
  expect(answers).toEqual([]);
  watch.leave();
});

it('fetches a missing intermediate certificate through the guard, and believes it only under a trusted root', async () => {
  const folder = scratchFolder();
  const read = (name) => readFileSync(join(folder, name));
  const openssl = (line) => execFileSync('openssl', line.split(' '), { cwd: folder, stdio: 'ignore' });
  const KEY = '-newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes';
  function issue(name, issuer, extensions) {
    writeFileSync(join(folder, 'extensions'), extensions);
    openssl(`req ${KEY} -keyout ${name}.key -out request -subj /CN=${name}`);
    openssl(
      `x509 -req -in request -CA ${issuer}.pem -CAkey ${issuer}.key -set_serial 2 -days 2 -extfile extensions -out ${name}.pem`,
    );
  }
  for (const name of ['root', 'rogue']) {
    openssl(`req -x509 ${KEY} -keyout ${name}.key -out ${name}.pem -subj /CN=${name} -days 2`);
    issue(
      `under-${name}`,
      name,
      `basicConstraints=CA:TRUE\nauthorityInfoAccess=caIssuers;URI:${site.add(reply(read(`${name}.pem`)))}`,
    );
  }
  const instance = await startInstance({}, { NODE_EXTRA_CA_CERTS: join(folder, 'root.pem') });
  async function outcome(issuer, { address = '127.0.0.1', issuerHost = '127.0.0.1' } = {}) {
    const issuerUri = site.add(reply(read(`${issuer}.pem`))).replace('127.0.0.1', issuerHost);
    issue('site', issuer, `subjectAltName=IP:${address}\nauthorityInfoAccess=caIssuers;URI:${issuerUri}`);
    const secure = await startSite({ '/': '<p>word' }, { key: read('site.key'), cert: read('site.pem') });
    onTestFinished(secure.close);
    return (await instance.failure(secure.url))?.message.includes('TLS failed')
      ? 'refused'
      : `${secure.requests.length} request`;
  }
  expect([
    await outcome('under-root'),
    await outcome('under-rogue'),
    await outcome('rogue'),
    await outcome('under-root', { address: '127.0.0.9' }),
    await outcome('under-root', { issuerHost: '127.0.0.2' }),
  ]).toEqual(['1 request', 'refused', 'refused', 'refused', 'refused']);
});

it('suggests http:// for a site that was taken to use HTTPS', async () => {
  expect((await service.failure(`127.0.0.1:${site.port}`)).message).toContain('Start the URL with http://');
});
