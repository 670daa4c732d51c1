import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { WordwireError } from '../../../../src/base/errors.js';
import { readPart, readWholePage } from '../../../../src/text/formats/read-view.js';
import { worded } from '../../../../src/text/warning-sentences.js';
import { countTerms } from '../../../../src/text/words/matching/occurrences.js';
import { unwrapped } from '../../../../src/text/words/splitting/wrap.js';
import { termKey } from '../../../../src/text/words/terms.js';
import { launchChromium } from '../../../support/chromium.js';
import { randomFrom } from '../../../support/random.js';
import { column, drawn, PICTURE, pdfOf, UNMAPPED } from './files.js';

const read = (bytes) => readWholePage({ bytes, contentType: undefined });
const textOf = async (...lines) => (await read(pdfOf([drawn(...lines)]))).text;
const flat = (text) => text.replaceAll('\r', ' ');
const codesOf = async (bytes) => (await read(bytes)).warnings.map(({ code }) => code);

describe("a hyphen at a line's end", () => {
  it.each([
    [['some infor-', 'mation here'], 'some information here'],
    [['see debian-', 'policy, as debian-policy says'], 'see debian-policy, as debian-policy says'],
    [['a data-', 'base is a database of data on a base'], 'a database is a database of data on a base'],
    [['a well-', 'known e-', 'mail by Jean-', 'Paul'], 'a well-known e-mail by Jean-Paul'],
    [['the sea-', 'blue sea is blue'], 'the sea-blue sea is blue'],
    [['Ein-', 'und Ausgang'], 'Ein- und Ausgang'],
    [['inter-', 'national-', 'ization ends'], 'internationalization ends'],
    [['pages 10-', '12'], 'pages 10- 12'],
  ])('in %j', async (lines, text) => expect(flat(await textOf(...column(lines)))).toBe(text));
});

it('ends a paragraph at a gap or a heading, and spells ligatures out', async () => {
  const lines = column(['The otter swam up the river to the', 'old mill to \xc8sh', '', 'Then it slept']);
  expect(await textOf(['Otters', 72, 720, 16], ...lines)).toBe(
    'Otters\nThe otter swam up the river to the old mill to fish\nThen it slept',
  );
});

it('reads columns one after the other, however they were drawn, and tables across', async () => {
  const left = column(['The first column has a sea', 'otter that swims along the', 'shore until the very']);
  const right = column(['end of the day, and the', 'second one ends here.'], 320);
  const whole =
    'The first column has a sea otter that swims along the shore until the very end of the day, and the second one ends here.';
  for (const lines of [
    [...left, ...right],
    [left[0], right[0], left[1], right[1], left[2]],
  ])
    expect(flat(await textOf(...lines))).toBe(whole);
  const [names, prices] = [column(['Tea', 'Cake']), column(['3', '4'], 320)];
  expect(flat(await textOf(names[0], prices[0], names[1], prices[1]))).toBe('Tea 3 Cake 4');
});

it('leaves heads, feet and page numbers out of the main text, and joins what they parted', async () => {
  const bodies = [['The story of a sea'], ['otter and its infor-'], ['mation ends.'], ['Last words.']];
  const heads = ['Chapter one', 'Chapter one', 'Chapter one', 'Chapter two'];
  const bytes = pdfOf(
    bodies.map((body, page) => drawn([heads[page], 72, 760], ...column(body), [`Page ${page + 1} of 4`, 280, 30])),
  );
  const main = await readPart({ bytes }, { scope: 'MAIN' });
  expect(flat(main.text)).toBe('The story of a sea otter and its information ends.\nLast words.');
  const { text, table } = await read(bytes);
  expect(countTerms(text, table, ['chapter', 'page', 'information'])).toEqual([4, 4, 1]);
});

describe('as Chromium prints it', () => {
  let browser;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser.close());

  async function printed(html) {
    const page = await browser.newPage();
    await page.setContent(`<meta charset=utf-8><body style="width: 260px">${html}`);
    return read(await page.pdf());
  }

  it.each([
    ['rtl', 'السلام عليكم، هذا الكتاب لا يزال في المكتبة منذ عام 2020 مع Linux kernel والمعلم هنا'],
    ['rtl', 'مرحبا'],
    ['rtl', 'الْمُعَلِّمُ جاء'],
    ['rtl', 'שלום עולם, זהו ספר טוב מאוד משנת 1948 ועוד כמה מילים כדי למלא שורה'],
    ['ltr', 'The words שלום עולם mean office peace'],
    ['ltr', '我们在北京大学学习中文，他们在图书馆看书，大家都很高兴能够一起工作和生活'],
    ['ltr', '昨日は川のそばを歩いて、夏の予定について長い時間話しました'],
    ['ltr', '어제 우리는 강가를 걸으면서 여름 이야기를 했습니다 그리고 집에 갔습니다'],
  ])('gives %s text in its logical order: %s', async (direction, sentence) => {
    const { text, warnings } = await printed(
      `<p dir=${direction} style="word-break: keep-all; overflow-wrap: anywhere">${sentence}`.replace(
        / style.*?>(?=[我昨])/,
        '>',
      ),
    );
    expect([termKey(unwrapped(text)), warnings]).toEqual([termKey(sentence), []]);
  });
});

describe('is never a silent zero', () => {
  const TEXT = drawn(...column(['The otter swam up the river to the old mill and slept']));

  it('for scans, also with a stamp, but not for a blank page', async () => {
    const { warnings } = await read(pdfOf([TEXT, PICTURE, '', `${PICTURE}\n${drawn(['4', 300, 30])}`]));
    expect(warnings.map(worded)).toEqual([
      { code: 'NO_TEXT_LAYER', message: expect.stringContaining('2 pages (2, 4) of 4') },
    ]);
  });

  it('for glyphs that are no letters, and for no text at all', async () => {
    expect([await codesOf(pdfOf([TEXT, UNMAPPED])), await codesOf(pdfOf(['']))]).toEqual([
      ['UNMAPPED_TEXT'],
      ['EMPTY_PAGE'],
    ]);
  });

  it('for a password, though one that only forbids copying is read', async () => {
    await expect(read(pdfOf([TEXT], { password: 'secret' }))).rejects.toThrow('password');
    expect((await read(pdfOf([TEXT], { password: '' }))).table.count('otter')).toBe(1);
  });

  it('for damage, however the file is cut or changed', async () => {
    await expect(read(Buffer.from('%PDF-1.7\nnothing'))).rejects.toThrow('damaged');
    const [whole, random] = [pdfOf([TEXT, TEXT, TEXT]), randomFrom(15)];
    const outcomeOf = (bytes) =>
      codesOf(bytes).catch((error) => (error instanceof WordwireError ? [error.code] : Promise.reject(error)));
    for (let round = 0; round < 30; round++) {
      const at = 10 + Math.floor(random() * (whole.length - 20));
      expect(await outcomeOf(whole.subarray(0, at))).not.toEqual([]);
      expect(await outcomeOf(Buffer.from(whole).fill(random() * 256, at, at + 3))).toBeInstanceOf(Array);
    }
  });

  it('for too many pages', async () => {
    await expect(read(pdfOf(Array(10_001).fill('')))).rejects.toThrow('at most 10000 pages');
  });
});
