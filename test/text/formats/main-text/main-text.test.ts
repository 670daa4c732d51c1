import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { chooseLines, Model } from '../../../../src/text/formats/main-text/model.js';
import { readPart, readWholePage } from '../../../../src/text/formats/read-view.js';
import { fitModel } from '../../../../training/main-text/fit-model.js';
import { pagesIn } from '../../../../training/main-text/labelled-pages.js';
import { scratchFolder } from '../../../support/processes.js';
import { randomFrom, zipfWords } from '../../../support/random.js';
import { TAG_SETS, tagSoup } from '../html/tag-soup.js';

const SENTENCES = {
  en: 'The heron stood in the shallows, quite still, and waited for the tide to bring the fish to it.',
  de: 'Der Reiher stand still im flachen Wasser und wartete darauf, dass die Flut ihm die Fische brachte.',
  zh: '苍鹭静静地站在浅水里，等着潮水把鱼带到它的面前，然后飞回河边的树林。',
  ja: 'アオサギは浅瀬にじっと立ち、潮が魚を運んでくるのを待ってから、川辺の森へ帰っていった。',
};
const numbered = (text, count = 8) => Array.from({ length: count }, (_, index) => `${index + 1}. ${text}`);
const wrapped = (lines, tag) => lines.map((line) => `<${tag}>${line}</${tag}>`).join('');
const LINES = numbered(SENTENCES.en);
const PARAGRAPHS = wrapped(LINES, 'p');
const MENU = `<ul>${wrapped(numbered('<a href="/">Elsewhere</a>', 12), 'li')}</ul>`;
const framed = (content) =>
  `<!doctype html><title>Site</title><div>${MENU}</div>${content}<div>${MENU}<p>© Elsewhere</div>`;
const markupOf = (page, contentType = 'text/html') => ({ bytes: Buffer.from(page), contentType });
const read = (page, type) => readPart(markupOf(page, type), { scope: 'MAIN' });

it.each(Object.entries(SENTENCES))('keeps an article in %s by its structure alone', async (_, sentence) => {
  const lines = numbered(sentence);
  expect(await read(framed(`<div>${wrapped(lines, 'p')}<p hidden>Unseen</p></div>`))).toMatchObject({
    text: lines.join('\n'),
    warnings: [],
  });
});

it.each([
  [
    'a forum',
    LINES.map((line) => `<div class=post><a href=/u>Ann</a><div class=message-body>${line}</div></div>`).join(''),
  ],
  ['a manual', LINES.map((line) => `<h2>Step</h2><p>${line}</p><pre>fish --tide\nwait</pre>`).join('')],
  [
    'a listing',
    `<h1>Birds</h1>${LINES.map((line) => `<div class=card><h3><a href=/h>Heron</a></h3><p>${line}</p></div>`).join('')}`,
  ],
])('keeps every part of %s', async (_, content) => {
  const { table } = await read(framed(`<main>${content}</main>`));
  expect([table.count('shallows'), table.count('elsewhere')]).toEqual([8, 0]);
});

it.each([
  ['without html and body tags', PARAGRAPHS, 'text/html'],
  ['after the end of the body', `<html><body></body></html>${PARAGRAPHS}`, 'text/html'],
  ['in a streamed part', `<div hidden id="S:1">${PARAGRAPHS}</div>`, 'text/html'],
  ['in XHTML', `<html><head><script src="a"/></head><body>${PARAGRAPHS}</body></html>`, 'application/xhtml+xml'],
  ['in a shadow root', framed(`<div><template shadowrootmode=open>${PARAGRAPHS}</template></div>`), 'text/html'],
  [
    'that a shell offers in noscript',
    `<script src=a></script><noscript><nav>${MENU}</nav><div>${PARAGRAPHS}</div></noscript>`,
    'text/html',
  ],
  ['thousands of levels down', `${'<div>'.repeat(5000)}${PARAGRAPHS}`, 'text/html'],
])('finds an article %s, also in one pass', async (_, page, type) => {
  const markup = markupOf(page, type);
  for (const known of [undefined, await readWholePage(markup)])
    expect((await readPart(markup, { scope: 'MAIN' }, known)).text).toBe(LINES.join('\n'));
});

it.each([
  ['without main text', '<title>Shop</title><a href=/>Home</a>', 'text/html', 2],
  ['that is empty', '', 'text/html', 0],
  ['of plain text', 'two words', 'text/plain', 2],
  ['with too many lines', '<p>word'.repeat(250_001), 'text/html', 250_001],
])('uses the whole of a page %s, and says so', async (_, page, type, totalWords) => {
  const { table, warnings } = await read(page, type);
  expect([table.totalWords, warnings.at(-1).code]).toEqual([totalWords, 'NO_MAIN_TEXT']);
});

it('doubts its choice on a page of nothing but a menu', async () => {
  const { warnings } = await read(`<nav>${wrapped(numbered('<a href=/a>Birds of the shore</a>', 30), 'li')}</nav>`);
  expect(warnings.map(({ code }) => code)).toEqual(['DOUBTFUL_MAIN_TEXT']);
});

it('finds the article ahead of any broken markup', async () => {
  await fc.assert(
    fc.asyncProperty(fc.oneof(...Object.values(TAG_SETS).map(tagSoup)), async (soup) => {
      expect((await read(`<article>${PARAGRAPHS}</article>${soup}`)).text).toContain(LINES.join('\n'));
    }),
    { seed: 1, numRuns: 200 },
  );
});

it('learns what a folder of pages calls main text, and the same each time', () => {
  const [folder, random] = [scratchFolder(), randomFrom(1)];
  mkdirSync(join(folder, 'pages'));
  for (let page = 0; page < 40; page++) {
    const [kept, other] = [0, 1].map(() => Array.from({ length: 5 }, () => zipfWords(random, 12, 5000).join(' ')));
    const parts = [`<footer>${wrapped(kept, 'p')}</footer>`, `<article>${wrapped(other, 'p')}</article>`];
    writeFileSync(join(folder, `pages/${page}.html`), (page % 2 ? parts : parts.reverse()).join(''));
    writeFileSync(join(folder, `pages/${page}.main.txt`), kept.join('\n'));
  }
  const [unseen, ...pages] = pagesIn(folder, 1);
  const weights = fitModel(pages);
  expect(fitModel(pages)).toEqual(weights);
  const { lines } = chooseLines(unseen.outline.lines, new Model(weights).chances(unseen.outline));
  expect(lines.map(({ text }) => text).join('\n')).toBe(unseen.main);
});
