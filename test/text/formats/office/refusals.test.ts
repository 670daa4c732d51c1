import { constants, crc32, deflateRawSync } from 'node:zlib';
import { strToU8, Zip, ZipDeflate } from 'fflate';
import { expect, it } from 'vitest';
import * as f from './files.js';
import { read } from './reading.js';

function refuses(file: f.Entries | Uint8Array, code: string, message: RegExp): void {
  expect(() => read(file)).toThrow(expect.objectContaining({ code, message: expect.stringMatching(message) }));
}

/** Changes the main part's record in the central directory. */
function withRecord(entries: f.Entries, change: (record: Buffer) => void): Buffer {
  const file = Buffer.from(f.zipOf(entries));
  change(file.subarray(file.lastIndexOf('word/document.xml') - 46));
  return file;
}

function zip64Of(entries: f.Entries): Buffer {
  const fields = (...pairs: [bytes: number, value: number][]) =>
    Buffer.concat(
      pairs.map(([bytes, value]) => Buffer.from(Array.from({ length: bytes }, (_, n) => value / 256 ** n))),
    );
  const wide = 0xffffffff;
  let body = Buffer.alloc(0);
  let directory = Buffer.alloc(0);
  for (const [path, xml] of Object.entries(entries)) {
    const [name, data] = [Buffer.from(path), Buffer.from(xml)];
    const start = fields([4, 0x02014b50], [12, 0], [4, crc32(data)], [4, wide], [4, wide], [2, name.length], [2, 28]);
    const extra = fields([2, 1], [2, 24], [8, data.length], [8, data.length], [8, body.length]);
    directory = Buffer.concat([directory, start, fields([10, 0], [4, wide]), name, extra]);
    body = Buffer.concat([body, fields([4, 0x04034b50], [22, 0], [4, name.length]), name, data]);
  }
  const end = fields([4, 0x06064b50], [28, 0], [8, Object.keys(entries).length], [8, 0], [8, body.length]);
  const locator = fields([8, 0x07064b50], [8, body.length + directory.length], [4, 1]);
  return Buffer.concat([body, directory, end, locator, fields([4, 0x06054b50], [18, 0])]);
}

const simple = f.docxEntries(f.wordParagraph('otter'));

it('reads ZIP64 and data descriptors', () => {
  expect(read(zip64Of(simple)).text).toBe('otter');
  const chunks: Uint8Array[] = [];
  const zip = new Zip((_, chunk) => chunks.push(chunk));
  for (const [name, xml] of Object.entries(simple)) {
    const entry = new ZipDeflate(name);
    zip.add(entry);
    entry.push(strToU8(xml as string), true);
  }
  zip.end();
  expect(read(Buffer.concat(chunks)).text).toBe('otter');
});

it('names passwords, DRM and damage', () => {
  const manifest = `<manifest:manifest ${f.ODF_NS}><manifest:encryption-data/></manifest:manifest>`;
  const drm = '<encryption><CipherReference URI="OPS/text/part%200.xhtml"/></encryption>';
  const entity = '<!DOCTYPE d [<!ENTITY e SYSTEM "other.xml">]><d>&e;</d>';
  const cases: [f.Entries | Uint8Array, RegExp][] = [
    [{ 'META-INF/manifest.xml': manifest }, /password/],
    [withRecord(simple, (record) => record.writeUInt16LE(1, 8)), /password/],
    [{ ...f.epubEntries(['one']), 'META-INF/encryption.xml': drm }, /DRM/],
    [withRecord(simple, (record) => record.writeUInt32LE(1, 16)), /CRC/],
    [f.zipOf(simple).subarray(0, 900), /damaged/],
    [{ ...simple, 'word/document.xml': `<w:document ${f.NS}><w:body>` }, /damaged/],
    [{ ...simple, 'word/document.xml': entity }, /entities/],
    [{ 'a.txt': 'otter' }, /ZIP archive, but not/],
  ];
  for (const [file, message] of cases) refuses(file, 'UNSUPPORTED_CONTENT', message);
});

it('names each bound', () => {
  const shared = { 'sharedStrings.xml': `<sst ${f.NS}><si><t>${'a '.repeat(500_000)}</t></si></sst>` };
  const rows = (count: string) => `<table:table><table:table-row table:number-rows-repeated="${count}">
    <table:table-cell table:number-columns-repeated="1000"><text:p>a</text:p></table:table-cell></table:table-row></table:table>`;
  const cases: [f.Entries | Uint8Array, RegExp][] = [
    [withRecord(simple, (record) => record.writeUInt32LE(2 ** 30, 24)), /unpacked size/],
    [Buffer.from(`504b0506${'0'.repeat(12)}ffff${'0'.repeat(20)}`, 'hex'), /entries/],
    [f.docxEntries('<w:sdt>'.repeat(300)), /nesting depth/],
    [f.xlsxEntries('<c t="s"><v>0</v></c>'.repeat(20), shared), /of text/],
    [f.odfEntries('spreadsheet', rows('1e999')), /of text/],
    [f.odfEntries('spreadsheet', rows('10000')), /of markup/],
  ];
  for (const [file, message] of cases) refuses(file, 'TOO_LARGE', message);
});

it('stops a bomb whose header lies', { timeout: 30_000 }, () => {
  const block = deflateRawSync(Buffer.alloc(2 ** 20, ' '), { finishFlush: constants.Z_FULL_FLUSH });
  const file = Buffer.from(f.zipOf({ ...simple, 'word/document.xml': Buffer.concat(Array(300).fill(block)) }, 0));
  file.writeUInt16LE(8, file.lastIndexOf('word/document.xml') - 36);
  refuses(file, 'TOO_LARGE', /unpacked size/);
});
