import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { lemmatiserOf } from '../../../src/text/words/forms/base-words.js';
import { packedDictionaryOf } from '../../../training/forms/dictionaries.js';
import { fitLemmas } from '../../../training/forms/fit-lemmas.js';
import { exactCountsOn } from '../../../training/forms/score.js';
import { pagesOf } from '../../../training/forms/treebank.js';
import { finished } from '../../sites/sites.js';
import { scratchFolder } from '../../support/processes.js';
import { randomFrom, wordOfRank } from '../../support/random.js';
import { suiteService, suiteSite } from '../../support/service.js';
import { reply } from '../../support/site.js';

const site = suiteSite();
const service = suiteService();
const html = (language, ...lines) => `<html lang=${language}><p>${lines.join('<p>')}`;
const page = (uri, fields) => service.data(`{ page(uri: "${uri}") { ${fields} } }`);
const GERMAN = 'Was die Kinder im Garten gefunden haben, liegt jetzt in der Küche auf dem Tisch.';
const ENGLISH = 'The child was told that the roses would die if they were left without any water.';

/** Each term's count, once every field that finds forms has been seen to agree with it. */
async function formCounts(uri, terms) {
  const counts = {};
  for (const term of terms) {
    const args = `word: "${term}", match: FORMS`;
    const found = await page(
      uri,
      `counts(words: ["${term}"], match: FORMS) { count forms { count } } contexts(${args}) { offset } distribution(${args}, parts: 1)`,
    );
    const [{ count, forms }] = found.counts;
    expect([forms.reduce((sum, form) => sum + form.count, 0), found.contexts.length, ...found.distribution]).toEqual([
      count,
      count,
      count,
    ]);
    counts[term] = count;
  }
  return counts;
}

it.each([
  [
    'en',
    'The mice ran. A mouse runs, and is running. We install it after the installation.',
    { mouse: 2, mice: 2, ran: 3, run: 3, installs: 1 },
  ],
  [
    'en',
    'She thinks of the cat-flap, as he thought of the cat flaps - flap by flap.',
    { thinking: 2, 'cat flap': 2, 'cat-flaps': 2, 'flap flap': 0 },
  ],
  ['de', 'Er nimmt das Buch. Sie nahm die Bücher und hat alles genommen.', { nehmen: 3, nahmen: 3, Buch: 2 }],
  ['fr', 'Je vais bien. Ils vont à l’école, et iront aux écoles.', { aller: 3, allait: 3, école: 2 }],
  ['es', 'Tengo un lápiz. Tiene dos lápices y tuvo más.', { tener: 3, lápiz: 2 }],
  ['it', 'Un uomo beve. Gli uomini hanno bevuto dell’acqua.', { uomo: 2, bere: 2, acque: 1 }],
  ['pt', 'Ele fez o pão. Eles fazem os pães.', { fazer: 2, pão: 2 }],
  ['nl', 'Het kind loopt. De kinderen liepen naar huis.', { kind: 2, lopen: 2 }],
  ['sv', 'Hon skrev en bok. Han skriver böcker.', { skriva: 2, boken: 2 }],
  ['ru', 'Он шёл домой. Она идет к лю́дям. Это человек.', { идти: 2, человек: 2 }],
  ['pl', 'Mam psa. On miał dwa psy.', { mieć: 2, pies: 2 }],
  ['cs', 'Šel do školy. Jdeme ke škole.', { jít: 2, škola: 2 }],
  ['uk', 'Це річка. Ми біля річки, за річкою.', { річка: 3 }],
  ['tr', 'Kitabı okudum. Kitaplar masada.', { kitap: 2 }],
  ['fi', 'Vesi on kylmää. Uin vedessä.', { vesi: 2 }],
  ['he', 'הילד בבית. הילדים הלכו לבית.', { ילד: 2, בית: 2 }],
  [
    'en',
    'She grabbed it, dined and stared. We hoped, and hopped.',
    { grab: 1, dine: 1, din: 0, star: 0, hope: 1, hop: 1 },
  ],
  ['en', 'They fuelled up, travelled and criticised the ads.', { fuel: 1, traveling: 1, criticising: 1, ad: 1 }],
  ['en', "Ben likes ramen. There's news in Bellevue this evening.", { be: 0, ram: 0, new: 0, even: 0 }],
  ['en', 'He leaves the leaves. She saw the saw.', { leaf: 2, leave: 2, see: 2 }],
  ['de', 'Die lachenden Gäste stehen unter den gefällten Bäumen.', { lachen: 1, fällen: 1, Baum: 1 }],
  ['de', 'Die Lehrer*innen, die Lehrer:innen und eine Lehrerin.', { Lehrerin: 3, Lehrer: 2, innen: 0 }],
  ['es', 'Fuimos a ver cómo jugaban con sus vidas.', { ir: 1, ver: 1, jugar: 1, vida: 1 }],
  ['fr', 'Il a mis fin aux missions.', { mettre: 1, mission: 1 }],
  ['nl', 'De studenten zagen de gekochte bomen.', { student: 1, kopen: 1, boom: 1 }],
  ['da', 'Hunden ser på de andre hunde. Børnene gik.', { hund: 2, barn: 1, gå: 1 }],
  ['nb', 'Mennene skrev bøker.', { mann: 1, skrive: 1, bok: 1 }],
  ['ro', 'Oamenii citesc cărțile.', { om: 1, citi: 1, carte: 1 }],
  ['hr', 'Ljudi su čitali knjige.', { čovjek: 1, čitati: 1, knjiga: 1 }],
  ['sk', 'Deti čítali knihy.', { dieťa: 1, čítať: 1, kniha: 1 }],
  ['el', 'Τα μαθήματα άρχισαν. Είδα τους δασκάλους.', { μάθημα: 1, βλέπω: 1, δάσκαλος: 1 }],
  ['id', 'Dia membaca bukunya. Buku itu dibaca.', { baca: 2, buku: 2 }],
  [
    'ja',
    '本を読む。昨日読んだ本は高かった。明日も読みます。高い読者。勉強する、勉強しました。',
    { 読む: 3, 読んだ: 3, 高い: 2, 高くない: 2, 勉強した: 2 },
  ],
  ['zh', '他在北京市。北京很大。', { 北京: 2, 京很: 0, 上海: 0 }],
  ['th', 'เขามาที่โรงเรียนมาก เรียนดี', { เรียน: 2, มา: 1 }],
])('counts the forms of a word in %s, whichever is typed: %s', async (language, text, right) => {
  expect(await formCounts(site.add(html(language, text)), Object.keys(right))).toEqual(right);
});

it('counts a sentence the same whatever else is on its page', async () => {
  const random = randomFrom(33);
  const words =
    'hope hoped hop hopping star stared stare rose rise left leave Leaves lives life found find even evening'.split(
      ' ',
    );
  const sentence = () =>
    `They said that the ${Array.from({ length: 5 }, () => words[Math.floor(random() * words.length)]).join(' ')}.`;
  const countsIn = async (...lines) =>
    (
      await page(site.add(html('en', ...lines)), `counts(words: ${JSON.stringify(words)}, match: FORMS) { count }`)
    ).counts.map(({ count }) => count);
  for (let round = 0; round < 10; round++) {
    const lines = [sentence(), sentence()];
    const [first, second] = [await countsIn(lines[0]), await countsIn(lines[1])];
    expect(await countsIn(...lines)).toEqual(first.map((count, index) => count + second[index]));
  }
});

it('says when forms go only by stems, which leaves a site count complete', async () => {
  const uri = site.add(html('hu', 'A kutyák a házban vannak, és nem akarnak kijönni.'));
  expect(await page(uri, 'counts(words: ["ház"], match: FORMS) { count warningCodes } warningCodes')).toEqual({
    counts: [{ count: 1, warningCodes: ['FORMS_BY_STEMS'] }],
    warningCodes: [],
  });
  expect(
    await finished(
      service,
      { uris: [uri], words: ['ház'], match: 'FORMS' },
      'totals { isComplete } pages { warningCodes }',
    ),
  ).toEqual({
    totals: { isComplete: true },
    pages: [{ warningCodes: ['FORMS_BY_STEMS'] }],
  });
});

it.each(['no', 'nb', 'nn'])('does not take Norwegian that says lang=%s for Danish', async (tag) => {
  const line = 'Det er en stor dag for alle som har vært med på arbeidet, og vi kan se at det har gått godt.';
  const { analysis } = await page(site.add(html(tag, line, line)), 'analysis { languages { language } }');
  expect(analysis.languages).toEqual([{ language: expect.stringMatching(/^n[obn]$/) }]);
});

it('keeps words in capitals among the top words, unless their line is in capitals', async () => {
  const uri = site.add(html('en', 'The IT team told us that it is in the US, as the WHO is.', 'THE END OF IT ALL'));
  const { topWords } = await page(uri, 'topWords(skipStopWords: true) { word count }');
  const counts = Object.fromEntries(topWords.map(({ word, count }) => [word.toLowerCase(), count]));
  expect(counts).toEqual({ it: 1, us: 1, who: 1, team: 1, told: 1, end: 1 });
});

it('takes off underscores, passes over trade marks, and knows both places of a tone mark', async () => {
  const uri = site.add(
    reply('_Otters_ like Acme® soap, Acme™ soap and Acme soap. Hoà hòa thuý quý', { 'content-type': 'text/plain' }),
  );
  const counted = async (match, ...words) =>
    (await page(uri, `counts(words: ${JSON.stringify(words)}, match: ${match}) { count }`)).counts.map(
      ({ count }) => count,
    );
  expect(await counted('WORD', 'otters', 'acme soap', 'Acme® soap', 'Acme®', 'hoà', 'thúy', 'qúy')).toEqual([
    0, 3, 3, 1, 2, 1, 0,
  ]);
  expect([
    await counted('FORMS', 'otters'),
    await counted('CASE', 'Hòa'),
    await counted('WILDCARD', 'Acme so*'),
  ]).toEqual([[1], [1], [3]]);
});

it('says when an exact count leaves out longer words, and lists those', async () => {
  const uri = site.add(html('zh', '他在北京市。北京很大。'));
  expect((await page(uri, 'counts(words: ["北京", "上海"]) { count warningCodes forms { word } }')).counts).toEqual([
    { count: 1, warningCodes: ['INSIDE_WORDS'], forms: [{ word: '北京市' }, { word: '北京' }] },
    { count: 0, warningCodes: [], forms: [] },
  ]);
  expect((await service.run('count', uri, '北京')).stderr).toContain('inside longer words');
  expect(await finished(service, { uris: [uri], words: ['北京'] }, 'pages { warningCodes }')).toEqual({
    pages: [{ warningCodes: ['INSIDE_WORDS'] }],
  });
});

describe('a page in two languages', () => {
  const mixed = () =>
    site.add(html('de', 'Start', GERMAN, 'What we learnt', ENGLISH, ENGLISH.replace('roses', 'trees'), GERMAN));

  it('has the forms of each line’s language', async () => {
    expect(await formCounts(mixed(), ['be', 'children', 'Kind', 'died', 'rose would die'])).toEqual({
      be: 4,
      children: 2,
      Kind: 2,
      died: 2,
      'rose would die': 1,
    });
  });

  it.each([false, true])('skips the stop words of both (mergeForms: %s)', async (mergeForms) => {
    const uri = mixed();
    const { topWords } = await page(
      uri,
      `topWords(first: 100, skipStopWords: true, mergeForms: ${mergeForms}) { word count }`,
    );
    const words = topWords.map(({ word }) => word);
    expect([words.filter((word) => ['the', 'der', 'was', 'were'].includes(word)), words]).toEqual([
      [],
      expect.arrayContaining(['kinder', 'water']),
    ]);
    if (mergeForms)
      expect(await formCounts(uri, words)).toEqual(
        Object.fromEntries(topWords.map(({ word, count }) => [word, count])),
      );
  });

  it('is quoted by language, alone and in a site', async () => {
    const [uri, fields] = [mixed(), 'analysis { languages { language spacedWords repeatedWords } }'];
    const languages = [
      { language: 'en', spacedWords: 35, repeatedWords: 0 },
      { language: 'de', spacedWords: 31, repeatedWords: 15 },
    ];
    expect([await page(uri, fields), await finished(service, { uris: [uri] }, fields)]).toEqual(
      Array(2).fill({ analysis: { languages } }),
    );
  });

  it('is not one with names, commands and addresses in it', async () => {
    const lines = [
      GERMAN,
      'Debian GNU/Linux Live System',
      'apt install nginx python3 git',
      'https://example.com/in/the/of/and/to',
      'English',
      'Русский',
      GERMAN,
    ];
    expect(
      (await page(site.add(html('de', ...lines)), 'analysis { languages { language } }')).analysis.languages,
    ).toEqual([{ language: 'de' }]);
  });
});

it('quotes nothing that is not to be translated, alone or in a site', async () => {
  const uri =
    site.add(`<html lang=en><p>Run (<code translate=no>make <b>all</b></code>) now. <span class="a notranslate">Acme</span>'s tool.
    <div translate=no><p>One two.<p>One two.<p translate=yes>One two.</div>`);
  const fields = 'analysis { spacedWords newWords repeatedWords untranslatableWords }';
  const analysis = { spacedWords: 12, newWords: 6, repeatedWords: 0, untranslatableWords: 6 };
  expect([await page(uri, fields), await finished(service, { uris: [uri] }, fields)]).toEqual([
    { analysis },
    { analysis },
  ]);
});

it('search finds irregular forms both ways, last parts of compounds, and parts of words without spaces', async () => {
  const writer = service.as(await service.createKey());
  const pages = [
    html('en', 'The geese flew.'),
    html('en', 'A goose can fly.'),
    html('de', 'Die Hausratversicherungen zahlen.'),
    html('zh', '请给我打电话'),
  ].map(site.add);
  for (const uri of pages) await writer.data(`mutation { indexPage(uri: "${uri}") { uri } }`);
  const found = async (query) =>
    (await service.data(`{ search(query: "${query}", typos: NEVER) { hits { uri } } }`)).hits
      .map(({ uri }) => pages.indexOf(uri))
      .sort()
      .join();
  expect(
    await Promise.all(['goose', 'geese', 'flown', 'Versicherung', 'Sicherungen', '电话', '打电'].map(found)),
  ).toEqual(['0,1', '0,1', '0,1', '2', '2', '3', '3']);
});

describe('the models', () => {
  const files = readdirSync('data/forms').filter((name) => name.endsWith('.br'));

  it('take under 8 MB, and are each credited', () => {
    expect(files.reduce((size, name) => size + statSync(`data/forms/${name}`).size, 0)).toBeLessThan(8e6);
    const notice = readFileSync('data/forms/README.md', 'utf8');
    expect([files.length, files.filter((name) => !notice.includes(`\`${name}\``))]).toEqual([22, []]);
  });

  it.each(files.map((name) => name.slice(0, -3)))('of %s give the forms in their tables those lemmas', (language) => {
    const lemmatiser = lemmatiserOf(language);
    const listed = [...lemmatiser.morphology.tables];
    const isFound = (form, lemma) => lemma === form || lemmatiser.lemmasOf(form).includes(lemma);
    expect(
      listed.filter(([form, lemmas]) => /^\p{L}+$/u.test(form) && !lemmas.every((lemma) => isFound(form, lemma))),
    ).toEqual([]);
  });

  it('can be learnt for a new language from CoNLL-U, the same each time', () => {
    const random = randomFrom(3);
    const sentence = () => {
      const words = Array.from({ length: 8 }, () => `${wordOfRank(100 + Math.floor(3000 ** random()))}x`).map(
        (lemma) => [lemma + ['', 'um', 'ek'][Math.floor(random() * 3)], lemma],
      );
      return words.map(([form, lemma], index) => `${index + 1}\t${form}\t${lemma}\tNOUN\r\n`).join('');
    };
    const file = join(scratchFolder(), 'xx.conllu');
    writeFileSync(file, Array.from({ length: 400 }, sentence).join('\r\n'));
    const [heldOut, ...pages] = pagesOf(file, 'xx');
    const fit = () => fitLemmas(pages, 'xx', packedDictionaryOf('xx'));
    const results = exactCountsOn([heldOut], 'xx', fit());
    expect([results.length > 50, results.filter((isExact) => !isExact)]).toEqual([true, []]);
    expect(JSON.stringify(fit())).toBe(JSON.stringify(fit()));
  });
});
