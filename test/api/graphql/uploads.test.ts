import { describe, expect, it, onTestFinished } from 'vitest';
import { ended, finished, links, START, siteWith, startJob } from '../../sites/sites.js';
import { codeOf, messageOf, WATCH } from '../../support/clients.js';
import { movableDate } from '../../support/clock.js';
import { newDatabaseName, startMongo } from '../../support/mongo.js';
import { until } from '../../support/processes.js';
import { startRedis } from '../../support/redis.js';
import { startService, suiteService } from '../../support/service.js';
import { held } from '../../support/site.js';
import { docxOf } from '../../text/formats/office/files.js';

const service = suiteService(() => ({ logLevel: 'debug' }));
const post = (to, name, body, init = {}) =>
  fetch(`${to.url}/uploads?${new URLSearchParams({ name })}`, { method: 'POST', body, duplex: 'half', ...init });
const upload = async (...request) => (await (await post(...request)).json()).uri;
const remove = (on, uri) => on.data(`mutation { deleteUpload(uri: "${uri}") }`);
const BANDS = (args = '') => `bands${args} { band spacedWords }`;
const inUse = ({ bands }) =>
  Object.fromEntries(bands.filter((total) => total.spacedWords).map((total) => [total.band, total.spacedWords]));

describe('an upload', () => {
  it('stands for a page, but is never logged, indexed, watched or kept by a browser', async () => {
    const uri = await upload(service, 'Angebot ü?.docx', docxOf(['An otter']));
    const query = `{ page(uri: "${uri}") { format text } }`;
    const response = await fetch(`${service.url}/graphql?${new URLSearchParams({ query })}`, {
      headers: { accept: 'application/json' },
    });
    expect((await response.json()).data.page).toEqual({ format: 'DOCX', text: 'An otter' });
    expect(response.headers.get('cache-control')).toBe('no-store');
    const writer = service.as(await service.createKey());
    const refusals = [
      await writer.query(`mutation { indexPage(uri: "${uri}") { uri } }`),
      await writer.query(START, { input: { uris: [uri], index: true } }),
      await writer.query(START, { input: { uri } }),
      (await service.ws(WATCH, { uri, words: ['otter'] }).done)[0],
    ];
    expect(refusals.map(messageOf)).toEqual(Array(4).fill(expect.stringContaining('An upload cannot be')));
    expect(service.log.length).toBeGreaterThan(3);
    expect(JSON.stringify(service.log)).not.toMatch(new RegExp(`${uri.slice(-32)}|Angebot`));
  });

  it.each([
    [null, '<p>a</p> b'],
    ['draft.html', 'a\nb'],
  ])('of text named %j is %j', async (name, text) => {
    const { uri } = await service.data(
      'mutation($name: String) { uploadText(text: "<p>a</p> b", name: $name) { uri } }',
      { name },
    );
    expect(await service.data(`{ page(uri: "${uri}") { text } }`)).toEqual({ text });
  });

  it('works on every instance, in parts, until one of them deletes it', async () => {
    const [redis, mongo] = [await startRedis(), await startMongo()];
    onTestFinished(() => Promise.all([redis.kill(), mongo.kill()]));
    const shared = { redisUrl: redis.url, mongodbUrl: mongo.url, mongodbDatabase: newDatabaseName() };
    const [one, other] = [await startService(shared), await startService(shared)];
    const uri = await upload(one, 'a.txt', new Blob(['otter '.repeat(400_000)]).stream());
    for (const instance of [other, one]) expect((await instance.count(uri, 'otter')).count).toBe(400_000);
    expect([await remove(one, uri), await remove(one, uri)]).toEqual([true, false]);
    expect((await other.failure(uri)).message).toMatch(/no upload/);
  });

  it('expires, though not while a job needs it', async () => {
    const [skip, brief] = [movableDate(), await startService({ uploadLifetime: '1h' })];
    const route = held('a page');
    const site = await siteWith({ '/': route });
    const [needed, other] = [await upload(brief, 'a.txt', 'otter'), await upload(brief, 'b.txt', 'otter')];
    const id = await startJob(brief, { uris: [site.url, needed] });
    await until(() => route.waiting.size > 0);
    skip(3_600_001);
    expect(await brief.failure(other)).toBeDefined();
    expect(await brief.failure(needed)).toBeUndefined();
    route.release();
    expect((await ended(brief, id, 'totals { pages }')).totals).toEqual({ pages: 2 });
    expect(await brief.failure(needed)).toBeDefined();
  });

  it('is bounded for each caller and in all, and a refusal leaves nothing behind', async () => {
    const small = await startService({ uploadStoreSize: '8MiB' });
    const megabytes = (count) => Buffer.alloc(count * 2 ** 20, 'a ');
    const statusOf = async (...request) => (await post(small, 'a.txt', ...request)).status;
    expect([await statusOf(megabytes(3)), await statusOf(new Blob([megabytes(3)]).stream())]).toEqual([413, 413]);
    const first = await upload(small, 'a.txt', megabytes(2));
    expect(await statusOf('a')).toBe(413);
    const statuses = [];
    for (let caller = 0; caller < 4; caller++) {
      const key = (await small.run('keys', 'create', `user${caller}`)).stdout.trim();
      statuses.push(await statusOf(megabytes(2), { headers: { 'x-api-key': key } }));
    }
    expect(statuses).toEqual([200, 200, 200, 503]);
    await remove(small, first);
    expect(await statusOf('a')).toBe(200);
  });

  it('is charged by its size', async () => {
    const limited = await startService({
      rateLimit: true,
      limits: { anonymous: { download: [{ max: 2, window: '1h' }] } },
    });
    const sizes = [2, 1].map((count) => Buffer.alloc(count * 2 ** 20, 'a '));
    expect([(await post(limited, 'a.txt', sizes[0])).status, (await post(limited, 'a.txt', sizes[1])).status]).toEqual([
      200, 429,
    ]);
  });

  it('gives its room back when its sender leaves', async () => {
    let megabytesCharged = 0;
    const limitExempt = ({ field }) => field !== 'large page' || ++megabytesCharged > 0;
    const small = await startService({ uploadStoreSize: '8MiB', rateLimit: true, limitExempt });
    const leaving = new AbortController();
    const body = new ReadableStream({ start: (stream) => stream.enqueue(Buffer.alloc(2 ** 21)) });
    post(small, 'a.txt', body, { signal: leaving.signal }).catch(() => undefined);
    await until(() => megabytesCharged >= 2);
    expect((await post(small, 'b.txt', 'a')).status).toBe(413);
    leaving.abort();
    await until(async () => (await post(small, 'b.txt', 'a')).ok);
  });

  describe('as a form', () => {
    const formOf = (...fields) => {
      const form = new FormData();
      for (const field of fields) form.append(...field);
      return form;
    };
    const send = async (body, path = '/uploads', headers = {}) =>
      (await fetch(service.url + path, { method: 'POST', body, headers })).json();
    const file = (text, name = 'a.txt') => ['document', new Blob([text]), name];

    it('has its name and all its bytes, beside other fields', async () => {
      const { uri } = await send(
        formOf(['note', 'otter'], file('**Größe** '.repeat(400_000), 'Übersicht 1.md'), ['more', '1']),
      );
      expect(decodeURIComponent(uri)).toContain('Übersicht 1.md');
      expect(await service.data(`{ page(uri: "${uri}") { format totalWords } }`)).toEqual({
        format: 'MARKDOWN',
        totalWords: 400_000,
      });
    });

    it('says what is wrong with it', async () => {
      const typed = (boundary) => ({ 'content-type': `multipart/form-data${boundary}` });
      const answers = [
        await send(formOf(['file', 'no file'])),
        await send(formOf(file('', ''))),
        await send(formOf(file('a'), file('b'.repeat(2 ** 21)))),
        await send(formOf(file('a')), '/uploads', typed('')),
        await send(
          '--x\r\nContent-Disposition: form-data; name="f"; filename="a.txt"\r\n\r\notter',
          '/uploads',
          typed('; boundary=x'),
        ),
        await send(formOf(['operations', '{}'], file('a')), '/graphql'),
      ];
      expect(answers.map(({ errors }) => errors[0].message)).toEqual(
        ['no file', 'no file', 'one file', 'boundary', 'cut off', '/uploads'].map((cause) =>
          expect.stringContaining(cause),
        ),
      );
    });
  });

  it('is refused from a foreign page, as an empty form, and where uploads are off', async () => {
    const off = await startService({ uploads: false });
    const answers = [
      await post(service, 'a.txt', 'a', { headers: { origin: 'https://other.test' } }),
      await post(service, 'a.txt', new FormData()),
      await post(off, 'a.txt', 'a'),
    ];
    expect(answers.map(({ status }) => status)).toEqual([403, 400, 403]);
    expect(codeOf(await off.query('mutation { uploadText(text: "a") { uri } }'))).toBe('FORBIDDEN');
  });
});

describe('a quote', () => {
  it('goes through files in the order of their names, and lets a bad one fail alone', async () => {
    const line = 'The otter swims in the river every day.';
    const uris = [
      await upload(service, 'b.md', `**${line}**\n\n${line.replace('otter', 'heron')}`),
      await upload(service, 'a.txt', line),
      await upload(service, 'c.docx', 'junk'),
    ];
    const job = await finished(service, { uris }, `csv ${BANDS()}`);
    expect(inUse(job)).toEqual({ NEW: 8, REPEATED: 8, FUZZY_85: 8 });
    expect(job.csv.trim().split(/\r?\n/)).toEqual([
      expect.stringMatching(/,MEMORY,REPEATED,FUZZY_95,FUZZY_85,FUZZY_75,NEW,DONE$/),
      expect.stringMatching(/^b\.md,COUNTED,.*,0,8,0,8,0,0,0$/),
      expect.stringMatching(/^a\.txt,COUNTED,.*,0,0,0,0,0,8,0$/),
      expect.stringMatching(/^c\.docx,FAILED,.*damaged/),
      expect.stringMatching(/^total,INCOMPLETE,.*,0,8,0,8,0,8,0$/),
    ]);
  });

  it('gives an XLIFF file with its one required file element for a count without text', async () => {
    const { id } = await finished(service, { uris: [await upload(service, 'a.html', '<p>')] }, 'id');
    const xliff = await (await fetch(`${service.url}/site-counts/${id}/segments.xlf`)).text();
    expect(xliff).toMatch(/<file original="[^"]*" source-language="\w+" datatype=[^>]*><body>\s*<\/body><\/file>/);
  });

  it('finds all of a site in its own XLIFF, whatever the text looks like', async () => {
    const site = await siteWith({
      '/': `<html lang=en><p>Use the &lt;div> tag &amp;amp; more. Call us.${links('/de')}`,
      '/de': '<html lang=de><p>Die Frist ist z. B. am 3. Mai.<p>Call us.',
    });
    const { id } = await finished(service, { uri: site.url }, 'id');
    const xliff = await (await fetch(`${service.url}/site-counts/${id}/segments.xlf`)).text();
    expect(xliff.match(/<trans-unit/g)).toHaveLength(3);
    const memory = await upload(service, 'segments.xlf', xliff);
    expect(inUse(await service.data(`{ siteCount(id: "${id}") { ${BANDS(`(memory: ["${memory}"])`)} } }`))).toEqual({
      MEMORY: 18,
    });
  });
});
