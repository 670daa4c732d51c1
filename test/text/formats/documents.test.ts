import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { WATCH } from '../../support/clients.js';
import { runCommand } from '../../support/command.js';
import { scratchFolder } from '../../support/processes.js';
import { startService, suiteService, suiteSite } from '../../support/service.js';
import { HTML, reply } from '../../support/site.js';
import * as office from './office/files.js';
import { column, drawn, PICTURE, pdfOf } from './pdf/files.js';

const site = suiteSite();
const service = suiteService(() => ({ minWatchInterval: '200ms' }));

const LINES = ['The sea otter swims.', 'Two otters sleep.'];
const ABOUT = { title: 'Report', language: 'en' };
const pdfOfLines = (lines) =>
  pdfOf(
    lines.map((line) => drawn(...column([line]))),
    ABOUT,
  );
const FILES = {
  PDF: pdfOfLines(LINES),
  DOCX: office.docxOf(LINES, ABOUT),
  ODT: office.odtOf(LINES, ABOUT),
  PPTX: office.pptxOf([LINES], ABOUT),
  ODP: office.odpOf([LINES], ABOUT),
  XLSX: office.xlsxOf([LINES], ABOUT),
  ODS: office.odsOf([LINES], ABOUT),
  EPUB: office.epubOf([LINES], ABOUT),
};

describe('through the API', () => {
  it.each(Object.entries(FILES))('%s is told by its bytes, and works as a page does', async (format, file) => {
    const uri = site.add(reply(file, HTML));
    const { data, errors } = await service.query(`{
      page(uri: "${uri}") { format title language totalWords spacedWords warningCodes analysis { segments }
        contexts(word: "sea otter") { left right } }
      wordCounts(uri: "${uri}", words: ["otter"], match: FORMS) { count } }`);
    expect(errors).toBeUndefined();
    expect(data).toMatchObject({
      page: { format, title: 'Report', language: 'en', totalWords: 7, spacedWords: 7, warningCodes: [] },
      wordCounts: [{ count: 2 }],
    });
    expect([data.page.analysis.segments, data.page.contexts.length, site.hits(uri).length]).toEqual([2, 1, 1]);
  });

  it("gives a context's page, and warns of a scan", async () => {
    const uri = site.add(reply(pdfOf([drawn(...column(['One.'])), PICTURE, drawn(...column(['An otter.']))]), {}));
    expect(await service.data(`{ page(uri: "${uri}") { contexts(word: "otter") { page } warningCodes } }`)).toEqual({
      contexts: [{ page: 3 }],
      warningCodes: ['NO_TEXT_LAYER'],
    });
  });

  it.each([
    ['/a', 'text/markdown'],
    ['/b.md', 'text/plain; charset=utf-8'],
  ])('reads %s served as %s as Markdown', async (path, type) => {
    site.routes[path] = reply('---\ntitle: Guide\n---\nSee [this](/guide/river-life) _otter_', {
      'content-type': type,
    });
    expect(await service.data(`{ page(uri: "${site.url}${path}") { format title text } }`)).toEqual({
      format: 'MARKDOWN',
      title: 'Guide',
      text: 'See this otter',
    });
  });

  it('reads the HTML that a server calls a PDF, and names what is wrong with a file', async () => {
    const asPdf = (body) => site.add(reply(body, { 'content-type': 'application/pdf' }));
    expect((await service.count(asPdf('<!doctype html><p>otter'), 'otter')).count).toBe(1);
    for (const [body, cause] of [
      ['nothing of the kind', 'damaged'],
      [pdfOf([''], { password: 'secret' }), 'password'],
      [FILES.DOCX.subarray(0, 200), 'damaged'],
    ]) {
      const { message, extensions } = await service.failure(asPdf(body));
      expect([extensions.code, message]).toEqual(['UNSUPPORTED_CONTENT', expect.stringContaining(cause)]);
    }
  });

  it('bounds documents and pages apart', async () => {
    const small = await startService({ maxPageSize: '1KiB', maxDocumentSize: '20KiB' });
    const padded = (bytes) => site.add(reply(Buffer.concat([FILES.PDF, Buffer.alloc(bytes, ' ')]), HTML));
    expect((await small.count(padded(2000), 'otter')).count).toBe(1);
    for (const uri of [padded(30_000), site.add('a '.repeat(1000))])
      expect((await small.failure(uri)).extensions.code).toBe('TOO_LARGE');
  });

  it('indexes, searches and watches one', async () => {
    let file = pdfOfLines(['A kingfisher.']);
    const uri = site.add((request, response) => reply(file, {})(request, response));
    await service.as(await service.createKey()).data(`mutation { indexPage(uri: "${uri}") { uri } }`);
    expect((await service.data('{ search(query: "kingfisher") { hits { uri title } } }')).hits).toEqual([
      { uri, title: 'Report' },
    ]);
    const watch = service.ws(WATCH, { uri, words: ['kingfisher'] });
    await watch.reach(1);
    file = pdfOfLines(['A kingfisher.', 'No kingfisher here.']);
    expect((await watch.reach(2)).map(({ count }) => count)).toEqual([1, 2]);
    watch.leave();
  });
});

it.each([
  ['report.bin', FILES.DOCX],
  ['report.pdf', FILES.PDF],
  ['notes.md', 'The _otter_ [swims](/otter)'],
])('the command line counts the file %s', async (name, content) => {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  expect((await runCommand(['count', path, 'otter', '--csv'])).stdout).toContain('otter,1');
});
