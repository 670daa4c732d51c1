import { describe, expect, it } from 'vitest';
import { WordwireError } from '../../../src/base/errors.js';
import { correctedType } from '../../../src/text/formats/document-kind.js';
import { readPart, readWholePage } from '../../../src/text/formats/read-view.js';
import { sentenceOf } from '../../../src/text/warning-sentences.js';
import { randomFrom } from '../../support/random.js';
import { fileOf, read } from './named-files.js';
import { compoundFileOf, DELETED, docOf, HIDDEN, RAISED } from './office/binary-files.js';

const FILES = {
  RTF: [
    String.raw`{\rtf1\ansi\ansicpg1252{\fonttbl{\f0 Arial;}{\f1\fcharset204 Cyr;}{\f2\fcharset128 Jp;}}{\info{\author no}}
{\header head\par}{\headerf no\par}Caf\'e9 {\f1\'e4\'e0} {\f2\'93\'fa\'96\{} \uc2\u8364\'80?\uc1 \u-10179?\u-8704?{\*\new no}{\v no}{\deleted no}\par
otter{\super 1}{\footnote note} {\field{\*\fldinst HYPERLINK no}{\fldrslt link}}{\pict\bin3 }}}}\par
{\listtext 1.}\intbl a\cell b\cell\row}`,
    'head\nCafé да 日本 €😀\notter 1 link\nnote\na\nb',
  ],
  DOC: [
    docOf(
      ['Café да otter', ['1', RAISED], ['no', HIDDEN], ['no', DELETED], ' \x13 LINK no\x14link\x15\ra\x07b\x07\x07'],
      {
        footnotes: '\x02 note\r',
        comments: 'no\r',
      },
    ),
    'Café да otter 1 link\na\nb\nnote',
  ],
  XLIFF: [
    `<?xml version="1.0"?><xliff version="1.2"><file source-language="en"><header><note>no</note></header><body>
     <trans-unit><source>Open <bpt>&lt;a title="<sub>help</sub>"></bpt>it<x ctype="lb"/>now</source><target>Auf</target><alt-trans><source>no</source></alt-trans></trans-unit>
     <trans-unit><source>Save</source><seg-source>no</seg-source><target state="new">Save</target></trans-unit>
     <group translate="no"><trans-unit><source>Acme</source></trans-unit></group></body></file></xliff>`,
    'Open help it now\nSave\nAcme',
    'Save',
  ],
  'XLIFF 2': [
    `<xliff xmlns="urn:oasis:names:tc:xliff:document:2.0" srcLang="en"><file><unit><notes><note>no</note></notes><originalData><data>no</data></originalData>
     <segment><source><pc>One.</pc></source><target>Eins.</target></segment><segment><source>Two.</source></segment></unit></file></xliff>`,
    'One. Two.',
    'Two.',
  ],
  TMX: [
    `<tmx><header srclang="en"><prop>no</prop></header><body><tu><tuv xml:lang="de"><seg>Auf</seg></tuv><tuv xml:lang="EN-GB"><note>no</note><seg>Open<ph>no</ph></seg></tuv></tu>
     <tu><tuv xml:lang="en"><seg>Save</seg></tuv></tu></body></tmx>`,
    'Open\nSave',
    'Save',
  ],
  PO: [
    Buffer.from(
      `# no\nmsgid ""\nmsgstr "Content-Type: text/plain; charset=ISO-8859-1\\n"\n\nmsgid "A <b>café</b>\\n"\n"here"\nmsgstr "Da"\n
#, fuzzy\nmsgid "file"\nmsgid_plural "files"\nmsgstr[0] "a"\nmsgstr[1] "b"\n\n#~ msgid "no"\n#~ msgstr "no"\n`,
      'latin1',
    ),
    'A café here\nfile\nfiles',
    'file\nfiles',
  ],
  SRT: [
    Buffer.from(
      '\ufeff1\r\n00:00:01,000 --> 00:00:02,000\r\n{\\an8}<i>Hello</i>\r\nthere\r\n\r\n2\r\n00:00:03,000 --> 00:00:04,000\r\n42\r\n',
      'utf16le',
    ),
    'Hello there\n42',
  ],
  VTT: [
    'WEBVTT no\n\nSTYLE\n::cue { no }\n\nno\n00:01.000 --> 00:02.000 align:start\n<v Ann>Salt &amp; <00:01.500><c.x>pepper</c>\n\nNOTE no\nno\n',
    'Salt & pepper',
  ],
  'TEXT of JSON': [String.raw`{"2": "caf\u00e9\nopen", "1": [1.50, "<b>a</b>"]} // no`, '2\ncafé open\n1\n1.50\na'],
  'XML of a feed': [
    `<feed><entry><title>a &lt;b></title><summary type="html">&lt;p>sea &lt;i>otter&lt;/i>&amp;amp;</summary><content type="xhtml"><div>ot<b>ter</b></div></content></entry></feed>`,
    'a <b>\nsea otter&\notter',
  ],
};

describe.each(Object.entries(FILES))('%s', (name, [content, text, untranslated = '']) => {
  it('is told by its bytes, and read without its markup', async () => {
    expect(await read(content)).toMatchObject({ format: name.split(' ')[0], text, warnings: [] });
    expect((await readPart(fileOf(content), { scope: 'PAGE', select: '.untranslated' })).text).toBe(untranslated);
  });

  it('is read or refused, however it is damaged', async () => {
    const random = randomFrom(24);
    const below = (limit) => Math.floor(random() * limit);
    const { bytes, contentType } = fileOf(content);
    const used = [...bytes.keys()].filter((at) => at >= 8 && bytes[at] !== 0);
    for (let round = 0; round < 300; round++) {
      const file = Buffer.from(bytes);
      for (let n = below(4); n >= 0; n--)
        file[used[below(used.length)]] = below(2) ? bytes[below(bytes.length)] : below(256);
      const reading = readWholePage({ bytes: round % 10 ? file : file.subarray(0, below(file.length)), contentType });
      await reading.then(
        (page) => expect(page.text.length).toBeLessThan(2 * bytes.length),
        (error) => expect(error).toBeInstanceOf(WordwireError),
      );
    }
  });
});

it('gives up on a start that is all comments', () => {
  expect(correctedType('text/xml', 'a', Buffer.from('<!---->'.repeat(1000)))).toBe('text/xml');
});

it('goes by the name where the bytes say nothing', async () => {
  expect((await read('["caf\\u00e9"]', 'de.json')).text).toBe('café');
});

it('leaves the keys of JSON out of its main text', async () => {
  expect((await readPart(fileOf('{"key": "otter"}'), { scope: 'MAIN' })).text).toBe('otter');
});

it.each([
  [
    'A <title> tag, and <textarea>.\n\notter <script>no</script>\n\n<style> sets looks.\n\nEnd',
    'A <title> tag, and <textarea>.\notter\n<style> sets looks.\nEnd',
  ],
  ['---\n# settings\na: no\n...\notter\n\n---\nend', 'otter\nend'],
])('reads the Markdown %j', async (markdown, text) => {
  expect((await read(markdown, 'a.md')).text).toBe(text);
});

it.each([
  ['% notes\n\\documentclass{book}', /TeX/],
  ['From: a@example.com\r\nSubject: Hi\r\nMIME-Version: 1.0\r\n\r\nHello', /mail/],
  ['MIME-Version: 1.0\nContent-Type: multipart/related;\n\n<html><body>', /MHTML/],
  ['Note: see the \\section{} command.\nFrom: here\n', /^$/],
])('says what markup %j is', async (text, message) => {
  const { warnings } = await readWholePage({ bytes: Buffer.from(text) });
  expect(warnings.map(sentenceOf).join()).toMatch(message);
});

it.each([
  [compoundFileOf({ Workbook: '' }), /\.xls\)/],
  [compoundFileOf({ Workbook: '' }).subarray(0, 1500), /\.xls\)/],
  [compoundFileOf({ 'PowerPoint Document': '' }), /\.ppt\)/],
  [compoundFileOf({ '__substg1.0_0037001F': '' }), /Outlook/],
  [compoundFileOf({ WordDocument: '', '\x06DataSpaces': '' }), /password/],
])('names what it refuses (%#)', async (file, message) => {
  await expect(read(file)).rejects.toMatchObject({
    code: 'UNSUPPORTED_CONTENT',
    message: expect.stringMatching(message),
  });
});
