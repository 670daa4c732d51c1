import { describe, expect, it } from 'vitest';
import { WordwireError } from '../../../src/base/errors.js';
import { readPart, readWholePage } from '../../../src/text/formats/read-view.js';
import { randomFrom } from '../../support/random.js';
import { fileOf, read } from './named-files.js';
import { zipOf } from './office/files.js';

const unit = (value) => ({ stringUnit: { state: 'translated', value } });
const FILES = {
  'messages.properties': [
    '# no\nopen.file = Open the \\\n    caf\\u00e9\n! no\nquit:Quit now\nempty=\n',
    'Open the café\nQuit now',
  ],
  'en.yml': [
    'en:\n  # no\n  order: [:day]\n  precision: 3\n  inbox:\n    one: One letter\n    other: "%{count} letters"\n  help_html: >\n    Read <b>this</b>\n    first\n',
    'One letter\n%{count} letters\nRead this first',
  ],
  'strings.xml': [
    `<resources><!-- no --><string name="a">Don\\'t <b>go</b>\\nnow</string><string name="b" translatable="false">no</string>
     <string name="c">@string/a</string><plurals name="d"><item quantity="one">A boat</item><item quantity="other">Boats</item></plurals>
     <string-array name="e"><item>Red</item></string-array><color name="f">#fff</color></resources>`,
    "Don't go now\nA boat\nBoats\nRed",
  ],
  'Localizable.strings': [
    Buffer.from('\ufeff/* no "no" = "no"; */\n"open" = "Say \\"hi\\"; go"; // no\nquit = "Quit\\nnow";', 'utf16le'),
    'Say "hi"; go\nQuit now',
  ],
  'Localizable.xcstrings': [
    JSON.stringify({
      sourceLanguage: 'en',
      strings: {
        'Its own key': { comment: 'no', localizations: { de: unit('no') } },
        boats: { localizations: { en: { variations: { plural: { one: unit('A boat'), other: unit('Boats') } } } } },
        no: { shouldTranslate: false },
      },
    }),
    'Its own key\nA boat\nBoats',
  ],
  'Form.resx': [
    `<root><resheader name="version"><value>2.0</value></resheader><data name="Ok.Text"><value>Save it</value><comment>no</comment></data>
     <data name="Ok.Size" type="System.Drawing.Size"><value>7, 2</value></data><data name="&gt;&gt;Ok.Name"><value>no</value></data></root>`,
    'Save it',
  ],
  'app_en.arb': [
    JSON.stringify({ '@@locale': 'en', a: '{n, plural, =0{No boat} other{{n} boats}}', '@a': { description: 'no' } }),
    'No boat\n{n} boats',
  ],
  'messages.json': [JSON.stringify({ a: { message: 'Block it', description: 'no' } }), 'Block it'],
  'main.ftl': [
    '# no\nhello = Hello, { $name }\n    .title = Greeting\nboats = { $n ->\n    [one] A boat\n   *[other] Boats\n}\n',
    'Hello, {name}\nGreeting\nA boat\nBoats',
  ],
  'app_de.ts': [
    `<?xml version="1.0"?><!DOCTYPE TS><TS version="2.1" language="de"><context><name>no</name>
     <message><source>Open it</source><comment>no</comment><translation>Auf</translation></message>
     <message><source>no</source><translation type="vanished">no</translation></message></context></TS>`,
    'Open it',
  ],
};

describe.each(Object.entries(FILES))('%s', (name, [content, text]) => {
  it('gives its source strings alone', async () => {
    expect(await read(content, name)).toMatchObject({ format: 'LOCALE', text, warnings: [] });
  });

  it('is read or refused, however it is damaged', async () => {
    const random = randomFrom(37);
    const below = (limit) => Math.floor(random() * limit);
    for (let round = 0; round < 100; round++) {
      const file = Buffer.from(content);
      for (let n = below(4); n >= 0; n--) file[below(file.length)] = file[below(file.length)];
      await read(file, name).then(
        (page) => expect(page.text.length).toBeLessThanOrEqual(2 * file.length),
        (error) => expect(error).toBeInstanceOf(WordwireError),
      );
    }
  });
});

it.each([
  ['lang.ini', '[main]\nopen=Open it\nquit=Quit\n', true],
  ['lang.php', "<?php\nreturn [\n'open' => 'Open it',\n'quit' => 'Quit',\n];", true],
  ['job.xml', '<job><row><source>Open</source><target>Auf</target></row></job>', true],
  ['play.txt', 'Anna: Where is the boat?\nBen: By the pier.\nAnna: Good.\n', false],
])('says whether %s is keys and values that it has not read', async (_, content, isUnread) => {
  const { warnings } = await readWholePage({ bytes: Buffer.from(content) });
  expect(warnings.map(({ code }) => code)).toEqual(isUnread ? ['UNREAD_MARKUP'] : []);
});

it.each([
  ['a.csv', 'id,source\r\n1,"Open, then ""save""\nit"\r\n'],
  ['a.csv', 'id;source\n1;"Open, then ""save"" it"\n'],
  ['a.tsv', 'id\tsource\n1\tOpen, then "save" it\n'],
])('reads a column of %s: %j', async (name, content) => {
  const column = await readPart(fileOf(content, name), { scope: 'PAGE', select: 'td:nth-child(2)' });
  expect(column.text).toBe('source\nOpen, then "save" it');
});

it("reads IDML's stories, without notes and deletions", async () => {
  const range = (inner) => `<CharacterStyleRange>${inner}</CharacterStyleRange>`;
  const story = `<Story><ParagraphStyleRange>${range('<Content>Sea ot</Content>')}${range(
    '<Content>ters</Content><Note><Content>no</Content></Note><Br/><Change ChangeType="DeletedText"><Content>no</Content></Change><Content>swim</Content>',
  )}</ParagraphStyleRange></Story>`;
  const file = zipOf({
    mimetype: 'application/vnd.adobe.indesign-idml-package',
    'designmap.xml': '<Document xmlns:idPkg="urn:a"><idPkg:Story src="Stories/a.xml"/></Document>',
    'Stories/a.xml': story,
  });
  expect(await read(file, 'a.idml')).toMatchObject({ format: 'IDML', text: 'Sea otters\nswim', warnings: [] });
});

it("reads a Trados package's files once", async () => {
  const xliff = (target) =>
    `<xliff version="1.2"><file source-language="en" ${target}><body><trans-unit><source>Open it</source></trans-unit></body></file></xliff>`;
  const file = zipOf({
    'job.sdlproj': '<Project/>',
    'en-GB/a.docx.sdlxliff': xliff(''),
    'fr-FR/a.docx.sdlxliff': xliff('target-language="fr-FR"'),
  });
  expect(await read(file, 'job.sdlppx')).toMatchObject({ format: 'XLIFF', text: 'Open it', warnings: [] });
});
