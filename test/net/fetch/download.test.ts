import { setTimeout as sleep } from 'node:timers/promises';
import { brotliCompressSync, createGzip, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { describe, expect, it, onTestFinished } from 'vitest';
import { makeCertificate } from '../../support/certificate.js';
import { startInstance } from '../../support/command.js';
import { freePort, until } from '../../support/processes.js';
import { randomFrom, zipfWords } from '../../support/random.js';
import { startService, suiteService, suiteSite } from '../../support/service.js';
import { HTML, held, redirect, reply, startSite } from '../../support/site.js';

const site = suiteSite();
const service = suiteService();
const PAGE = `<p>${zipfWords(randomFrom(1), 40_000, 5000).join(' ')} finis`;
const packed = (coding, body) => reply(body, { ...HTML, 'content-encoding': coding });
const codeAt = async (route, client = service) => (await client.failure(site.add(route)))?.extensions.code;

describe('content codings', () => {
  const whole = {
    gzip: ['gzip', gzipSync(PAGE)],
    'gzip without its trailer': ['gzip', gzipSync(PAGE).subarray(0, -8)],
    'gzip with half a trailer': ['X-GZIP', gzipSync(PAGE).subarray(0, -3)],
    'gzip followed by junk': ['gzip', Buffer.concat([gzipSync(PAGE), Buffer.from('\n<!-- cached -->')])],
    'gzip in two members': ['gzip', Buffer.concat([gzipSync(PAGE.slice(0, 999)), gzipSync(PAGE.slice(999))])],
    'wrapped deflate': ['deflate', deflateSync(PAGE)],
    'wrapped deflate without its checksum': ['deflate', deflateSync(PAGE).subarray(0, -4)],
    'raw deflate': ['deflate', deflateRawSync(PAGE)],
    brotli: ['br', brotliCompressSync(PAGE)],
    'two codings': ['deflate, gzip', gzipSync(deflateSync(PAGE))],
    'a label that is no coding': ['UTF-8', Buffer.from(PAGE)],
    'plain text labelled gzip': ['gzip', Buffer.from(PAGE)],
  };
  const totalAt = async (route) =>
    (await service.data('query($uri: String!) { page(uri: $uri) { totalWords } }', { uri: site.add(route) }))
      .totalWords;

  it.each(Object.entries(whole))('reads %s, also when its first bytes come one by one', async (_, [coding, body]) => {
    expect(await totalAt(packed(coding, body))).toBe(40_001);
    const dripped = async (_, response) => {
      response.writeHead(200, { ...HTML, 'content-encoding': coding });
      for (const at of [0, 1, 2]) await sleep(3, response.write(body.subarray(at, at + 1)));
      response.end(body.subarray(3));
    };
    expect(await totalAt(dripped)).toBe(40_001);
  });

  it.each(['gzip', 'wrapped deflate', 'raw deflate', 'brotli', 'gzip in two members'])(
    'never counts half a page in %s',
    async (name) => {
      const [coding, body] = whole[name];
      expect(await codeAt(packed(coding, body.subarray(0, body.length >> 1)))).toBe('UNREACHABLE');
    },
  );

  it.each([
    ['gzip', gzipSync],
    ['deflate', deflateSync],
  ])('refuses %s with a wrong checksum', async (coding, pack) => {
    const body = pack('<p>otter otter', { level: 0 });
    body.write('x', body.indexOf('otter'));
    expect((await service.failure(site.add(packed(coding, body)))).message).toContain('damaged');
  });

  it.each(['gzip', 'deflate', 'br'])('takes an empty body labelled %s as an empty page', async (coding) => {
    expect(await totalAt(packed(coding, ''))).toBe(0);
  });

  it('does not ask for zstd, and names it when it comes anyway', async () => {
    const uri = site.add(packed('zstd', Buffer.from('28b52ffd', 'hex')));
    expect(await service.failure(uri)).toMatchObject({
      message: expect.stringContaining('zstd'),
      extensions: { code: 'UNSUPPORTED_CONTENT' },
    });
    expect(site.hits(uri)[0].headers['accept-encoding']).toBe('gzip, deflate, br');
  });
});

describe('failures', () => {
  it.each([204, 206, 304, 403, 404, 500])('reports status %i, and counts nothing', async (status) => {
    const error = await service.failure(site.add(reply('<p>word', HTML, status)));
    expect(error.extensions).toEqual({ code: 'UPSTREAM_STATUS', status });
  });

  it('reports a refused and a cut connection', async () => {
    expect((await service.failure(`http://127.0.0.1:${await freePort()}/`)).message).toContain('refused');
    for (const headers of [{ ...HTML, 'content-length': 900 }, HTML]) {
      expect(
        await codeAt((_, response) => response.writeHead(200, headers).write('<p>half', () => response.destroy())),
      ).toBe('UNREACHABLE');
    }
  });

  it('takes a reset, unlike a close, as a cut in a body that has no length', async () => {
    const endingBy = (end) => (request) =>
      request.socket.write('HTTP/1.0 200 OK\r\n\r\n<p>word', () => setTimeout(end, 100, request.socket));
    expect([
      await codeAt(endingBy((socket) => socket.end())),
      await codeAt(endingBy((socket) => socket.resetAndDestroy())),
    ]).toEqual([undefined, 'UNREACHABLE']);
  });

  it('names the fault in an answer that is not valid HTTP', async () => {
    const { message } = await service.failure(site.add((request) => request.socket.end('SSH-2.0-OpenSSH_9.2\r\n')));
    expect(message).toMatch(/not valid HTTP.*status line/);
  });

  it('names a type that is not text, without waiting for the body', async () => {
    const error = await service.failure(
      site.add((_, response) => response.writeHead(200, { 'content-type': 'video/mp4' }).write('x')),
    );
    expect(error).toMatchObject({
      message: expect.stringContaining('video/mp4'),
      extensions: { code: 'UNSUPPORTED_CONTENT' },
    });
  });

  it('takes exactly 16 MiB and refuses one byte more', async () => {
    const ofSize = (size) => packed('gzip', gzipSync(Buffer.alloc(size, '<!--')));
    expect(await codeAt(ofSize(2 ** 24))).toBeUndefined();
    expect(await service.failure(site.add(ofSize(2 ** 24 + 1)))).toMatchObject({
      message: expect.stringContaining('16 MiB'),
      extensions: { code: 'TOO_LARGE' },
    });
  });

  it.each(['identity', 'gzip'])('stops reading an endless %s body', async (coding) => {
    const uri = site.add((_, response) => {
      response.writeHead(200, { ...HTML, 'content-encoding': coding });
      const sink = coding === 'gzip' ? createGzip() : response;
      if (sink !== response) sink.pipe(response);
      const pump = () => response.destroyed || sink.write(Buffer.alloc(2 ** 20, 'a '), () => setImmediate(pump));
      pump();
    });
    expect((await service.failure(uri)).extensions.code).toBe('TOO_LARGE');
    await until(() => site.hits(uri)[0].response.destroyed, 'the connection to close');
  });

  it('ends a dripping site, a silent one and a slow chain in TIMEOUT', async () => {
    const impatient = await startService({ downloadTimeout: '300ms' });
    const drip = (_, response) => {
      response.writeHead(200, HTML);
      const timer = setInterval(() => response.write('a '), 20);
      response.on('close', () => clearInterval(timer));
    };
    const slowHop = (request, response) => setTimeout(redirect(request.url), 100, request, response);
    for (const route of [drip, held(''), slowHop]) expect(await codeAt(route, impatient)).toBe('TIMEOUT');
  });
});

describe('redirects', () => {
  it('follows ten and refuses eleven', async () => {
    const chain = (length) => (length === 0 ? site.add('<p>end') : site.add(redirect(chain(length - 1))));
    expect((await service.count(chain(10), 'end')).count).toBe(1);
    expect(await service.failure(chain(11))).toMatchObject({
      message: expect.stringContaining('10 redirects'),
      extensions: { code: 'UNREACHABLE' },
    });
  });

  it('follows a relative one in raw UTF-8, a meta refresh and a Refresh header', async () => {
    Object.assign(site.routes, {
      '/a/start': redirect(Buffer.from('../é').toString('latin1')),
      '/%C3%A9': '<meta http-equiv=refresh content="0; url=next"><p>wait',
      '/next': reply('wait', { ...HTML, refresh: '0;url=/last' }),
      '/last': '<meta http-equiv=refresh content="0; url=/last#again"><p>arrived',
    });
    const page = await service.data('query($uri: String!) { page(uri: $uri) { finalUri text } }', {
      uri: `${site.url}/a/start`,
    });
    expect(page).toEqual({ finalUri: `${site.url}/last`, text: 'arrived' });
  });

  it('follows a refresh to the page itself once, when that is to hand back a cookie', async () => {
    const uri = site.add((request, response) => {
      const html = `<meta http-equiv=refresh content="0;url=${request.url}"><p>${request.headers.cookie ? 'welcome' : 'wait'}`;
      reply(html, { ...HTML, 'set-cookie': `visit=${site.requests.length}` })(request, response);
    });
    expect([(await service.count(uri, 'welcome')).count, site.hits(uri).length]).toEqual([1, 2]);
  });

  it.each(['; Path=/caf%C3%A9', `; Path=${Buffer.from('/café').toString('latin1')}`, ''])(
    'sends a cookie back to an escaped path (%#)',
    async (attribute) => {
      site.routes['/caf%C3%A9/menu'] = (request, response) =>
        (request.headers.cookie ? reply('word') : redirect(request.url, { 'set-cookie': `a=1${attribute}` }))(
          request,
          response,
        );
      expect((await service.count(site.add(redirect('/caf%C3%A9/menu')), 'word')).count).toBe(1);
    },
  );

  it('keeps cookies within one chain, and never beyond it', async () => {
    const uri = site.add((request, response) =>
      (request.headers.cookie
        ? reply('<p>word')
        : redirect(request.url, { 'set-cookie': ['a=1', 'b=2; Path=/elsewhere'] }))(request, response),
    );
    await service.count(uri, 'word');
    await service.count(uri, 'word', { maxAge: 0 });
    expect(site.hits(uri).map(({ headers }) => headers.cookie)).toEqual([undefined, 'a=1', undefined, 'a=1']);
  });
});

describe('manners', () => {
  it('says who it is, as set', async () => {
    const uri = site.add('<p>word');
    await service.count(uri, 'word');
    await (await startService({ userAgent: 'acme-counter/2' })).count(uri, 'word');
    expect(site.hits(uri).map(({ headers }) => headers['user-agent'])).toEqual([
      expect.stringMatching(/^wordwire\/\d/),
      'acme-counter/2',
    ]);
  });

  it('takes large and doubled headers', async () => {
    const headers = {
      'content-type': ['text/html', 'text/html; charset=windows-1252'],
      'x-policy': 'x'.repeat(100_000),
    };
    expect((await service.count(site.add(reply(Buffer.from('<p>caf\xe9', 'latin1'), headers)), 'café')).count).toBe(1);
  });

  it('bounds downloads for a host, and its queue', async () => {
    const narrow = await startService({ maxDownloadsPerHost: 2, maxQueuedDownloads: 4 });
    const route = held('<p>word');
    const outcomes = [];
    const all = Array.from({ length: 5 }, () => codeAt(route, narrow).then((code) => outcomes.push(code)));
    await until(() => outcomes.length === 1 && route.waiting.size === 2);
    route.release();
    await Promise.all(all);
    expect(outcomes).toEqual(['UNAVAILABLE', undefined, undefined, undefined, undefined]);
  });

  it('reads https only from a site whose certificate it trusts', async () => {
    const certificate = makeCertificate();
    const secure = await startSite({ '/': '<p>word word' }, certificate);
    onTestFinished(secure.close);
    expect(await service.failure(secure.url)).toMatchObject({
      message: expect.stringContaining('TLS'),
      extensions: { code: 'UNREACHABLE' },
    });
    const trusting = await startInstance({}, { NODE_EXTRA_CA_CERTS: certificate.certPath });
    expect((await trusting.count(secure.url, 'word')).count).toBe(2);
  });
});
