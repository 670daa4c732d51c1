import { describe, expect, it } from 'vitest';
import { finished } from '../../sites/sites.js';
import { messageOf } from '../../support/clients.js';
import { startService, suiteService } from '../../support/service.js';

const service = suiteService();
const upload = async (name, body, to = service) =>
  (await (await fetch(`${to.url}/uploads?name=${name}`, { method: 'POST', body })).json()).uri;
const inUse = (bands) =>
  Object.fromEntries(bands.filter((total) => total.spacedWords).map((total) => [total.band, total.spacedWords]));

async function quote([name, content], memories = [], targetLanguage = null, on = service) {
  const [uri, ...memory] = await Promise.all([[name, content], ...memories].map((file) => upload(...file, on)));
  const { bands, ...rest } = await on.data(
    `query($uri: String!, $memory: [String!]!, $targetLanguage: String) { page(uri: $uri) {
      bands(memory: $memory, targetLanguage: $targetLanguage) { band spacedWords segments } memories { summary } warningCodes } }`,
    { uri, memory, targetLanguage },
  );
  return { ...rest, words: inUse(bands), segments: bands.reduce((sum, { segments }) => sum + segments, 0) };
}

const NAMESPACES = 'xmlns:sdl="http://sdl.com/FileTypes/SdlXliff/1.0" xmlns:mq="MQXliff"';
const xliff = (units, target = 'de-DE') => [
  'job.xlf',
  `<xliff version="1.2" ${NAMESPACES}><file source-language="en-GB" target-language="${target}"><body>${units}</body></file></xliff>`,
];
const unit = (source, target = '', attributes = '') =>
  `<trans-unit ${attributes}><source>${source}</source>${target}</trans-unit>`;
const xliff2 = (segment) => [
  'job.xlf',
  `<xliff xmlns="urn:oasis:names:tc:xliff:document:2.0" srcLang="en" trgLang="de"><file><unit>${segment}</unit></file></xliff>`,
];
const tu = (sides) =>
  `<tu>${Object.entries(sides)
    .map(([language, text]) => `<tuv xml:lang="${language}"><seg>${text}</seg></tuv>`)
    .join('')}</tu>`;
const tmx = (units, source = 'en') => `<tmx version="1.4"><header srclang="${source}"/><body>${units}</body></tmx>`;

describe('work that is done', () => {
  it.each([
    ['a translation', 'DONE', xliff(unit('Open it', '<target>Auf</target>'))],
    ['a copy of the source', 'NEW', xliff(unit('Open it', '<target>Open it</target>'))],
    ['a confirmed copy', 'DONE', xliff(unit('Open it', '<target state="final">Open it</target>'))],
    ['a draft', 'NEW', xliff(unit('Open it', '<target state="needs-review-translation">Auf</target>'))],
    ['an empty target', 'NEW', xliff(unit('Open it', '<target state="translated"/>'))],
    ["memoQ's pre-translation", 'NEW', xliff(unit('Open it', '<target>Auf</target>', 'mq:status="PreTranslated"'))],
    ["memoQ's lock", 'DONE', xliff(unit('Open it', '', 'mq:locked="locked"'))],
    [
      'a reviewed segment',
      'DONE',
      xliff2('<segment state="reviewed"><source>Open it</source><target>Auf</target></segment>'),
    ],
    [
      'an initial segment',
      'NEW',
      xliff2('<segment state="initial"><source>Open it</source><target>Auf</target></segment>'),
    ],
    ['a translated entry', 'DONE', ['de.po', 'msgid "Open it"\nmsgstr "Auf"\n']],
    ['a fuzzy entry', 'NEW', ['de.po', '#, fuzzy\nmsgid "Open it"\nmsgstr "Auf"\n']],
  ])('%s is %s', async (_, band, file) => expect((await quote(file)).words).toEqual({ [band]: 2 }));

  it('is judged for each segment of a Trados paragraph', async () => {
    const marked = (...texts) => texts.map((text, at) => `<mrk mtype="seg" mid="${at}">${text}</mrk>`).join(' ');
    const source = ['Open it.', 'Note: shut the door.', 'Wait. Then go home now.'];
    const states = '<sdl:seg id="0" conf="Translated"/><sdl:seg id="1" conf="Draft"/><sdl:seg id="2"/>';
    const rest = `<seg-source>${marked(...source)}</seg-source><target>${marked('Auf.', 'Zu.', '')}</target><sdl:seg-defs>${states}</sdl:seg-defs>`;
    expect(await quote(xliff(unit(source.join(' '), rest)))).toMatchObject({ words: { DONE: 2, NEW: 9 }, segments: 3 });
  });
});

it.each([
  ['a.dita', '<topic id="a"><body><p>Press <uicontrol>Save</uicontrol> to go on.</p></body></topic>', { NEW: 5 }, 1],
  [
    'a.txt',
    'The ferry leaves the old harbour at nine and calls at each of the\nislands before it turns for home, which it reaches in the late\nafternoon.\n\nNo dogs.\n',
    { NEW: 29 },
    2,
  ],
  [...xliff(unit('Buy <mrk mtype="protected">Acme</mrk> now<x ctype="lb"/>please')), { NEW: 3 }, 1],
  [...xliff(unit('Language: de', '', 'restype="x-gettext-domain-header"') + unit('Open it')), { NEW: 2 }, 1],
  ['a.po', 'domain "a"\nmsgid "Open it"\nmsgstr ""\n\nmsgid "Open it"\nmsgstr ""\n', { NEW: 2, REPEATED: 2 }, 2],
])('finds the segments of %s', async (name, content, words, segments) => {
  expect(await quote([name, content])).toMatchObject({ words, segments, warningCodes: [] });
});

describe('a memory', () => {
  const LINE = 'We sell boats and oars.';
  const job = xliff(unit(LINE));

  it.each([
    ['its pair', tmx(tu({ 'en-US': LINE, 'DE-at': 'Boote' }) + tu({ en: 'Other' })), '1 of 2 units, en → de'],
    ['the other direction', tmx(tu({ de: 'Boote', en: LINE }), 'de'), '1 of 1 unit, en → de'],
    ['several languages', tmx(tu({ fr: 'Bateaux', en: LINE, de: 'Boote' }), '*all*'), '1 of 1 unit, en → de'],
  ])('matches with %s', async (_, memory, summary) => {
    expect(await quote(job, [['a.tmx', memory]])).toMatchObject({ words: { MEMORY: 5 }, memories: [{ summary }] });
  });

  it('reads a catalogue from its sources, whose language it does not name', async () => {
    const entries = `msgid "${LINE}"\nmsgstr "Boote"\n\nmsgid "Oars"\nmsgstr "${LINE}"\n`;
    const memory = [['de.po', `msgid ""\nmsgstr "Language: de\\n"\n\n${entries}`]];
    const page = ['a.html', `<html lang=en>${LINE}`];
    expect((await quote(page, memory, 'de')).memories).toMatchObject([{ summary: '2 of 2 units, into de' }]);
    expect(await quote(page, memory, 'fr')).toMatchObject({ words: { NEW: 5 }, warningCodes: ['UNUSED_MEMORY'] });
  });

  it('gives nothing for another language, and says so', async () => {
    const memory = [['a.tmx', tmx(tu({ en: LINE, fr: 'Bateaux' }))]];
    const unused = { words: { NEW: 5 }, warningCodes: ['UNUSED_MEMORY'] };
    const page = ['a.html', `<html lang=en>${LINE}`];
    expect(await quote(job, memory)).toMatchObject(unused);
    expect(await quote(page, memory, 'de')).toMatchObject(unused);
    expect((await quote(page, memory, 'fr-CA')).words).toEqual({ MEMORY: 5 });
  });

  it("goes by the given target language where a catalogue names the source's", async () => {
    const catalogue = [
      'en.po',
      `msgid ""\nmsgstr "Language: en\\nX-Source-Language: en\\n"\n\nmsgid "${LINE}"\nmsgstr ""\n`,
    ];
    expect((await quote(catalogue, [['a.tmx', tmx(tu({ en: LINE, de: 'Boote' }))]], 'de')).words).toEqual({
      MEMORY: 5,
    });
  });

  it('gives nothing for entries that are not translated', async () => {
    const memory = `msgid "${LINE}"\nmsgstr ""\n\nmsgid "Other"\nmsgstr "Anders"\n`;
    expect((await quote(job, [['de.po', memory]])).words).toEqual({ NEW: 5 });
  });

  it('is streamed, in UTF-16 too, and may be larger than a document', async () => {
    const small = await startService({ maxDocumentSize: '1MiB', maxPageSize: '1MiB' });
    const lineOf = (number) => `Crate ${number} holds café 😀 ${number}.`;
    const units = Array.from({ length: 40_000 }, (_, number) => tu({ en: lineOf(number), de: 'Kiste' }));
    const memory = ['a.tmx', Buffer.from(`\ufeff${tmx(units.join('\n'))}`, 'utf16le')];
    const file = xliff([0, 17_000, 39_999].map((number) => unit(lineOf(number))).join(''));
    const { words, memories } = await quote(file, [memory], null, small);
    expect([words, memories]).toEqual([{ MEMORY: 18 }, [{ summary: '40,000 of 40,000 units, en → de' }]]);
    const refusal = await fetch(`${small.url}/uploads?name=a.xlf`, { method: 'POST', body: memory[1] });
    expect(messageOf(await refusal.json())).toContain('maxDocumentSize');
  });

  it('serves only the files for its language', async () => {
    const uris = [await upload('de.xlf', job[1]), await upload('fr.xlf', xliff(unit(LINE), 'fr')[1])];
    const memory = await upload('a.tmx', tmx(tu({ en: LINE, fr: 'Bateaux' })));
    const fields = `bandsByPage(memory: ["${memory}"]) { bands { band spacedWords } } memories { summary }`;
    const { bandsByPage, memories } = await finished(service, { uris }, fields);
    expect(bandsByPage.map(({ bands }) => inUse(bands))).toEqual([{ NEW: 5 }, { MEMORY: 5 }]);
    expect(memories).toEqual([{ summary: '1 of 1 unit, en → fr' }]);
  });
});
