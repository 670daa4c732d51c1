import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readMainText } from '../../../src/formats/main-text/read-main-text.js';
import { TAG_SETS, tagSoup } from '../html/tag-soup.js';

const SENTENCE = 'The heron stood in the shallows, quite still, and waited for the tide to bring the fish to it.';
const PARAGRAPHS = `<p>${SENTENCE}</p>`.repeat(8);
const ARTICLE_TEXT = new Array(8).fill(SENTENCE).join('\n');
const read = (page: string, type = 'text/html') => readMainText(Buffer.from(page), type);

it('keeps the article and drops what surrounds it', () => {
  const { text, table, warnings } = read(`<!doctype html><html><head><title>Herons</title></head><body>
    <nav><a href=/>Home</a></nav><article><h1>Herons</h1><p class=byline>By Ann</p>${PARAGRAPHS}
    <figure><img src=a.png><figcaption>A heron</figcaption></figure><p><a href=/b>Read about egrets</a></p>
    <p hidden>Unseen</p></article><footer>Imprint</footer></body></html>`);
  expect({ text, herons: table.count('heron'), warnings }).toEqual({ text: ARTICLE_TEXT, herons: 8, warnings: [] });
});

it.each([
  ['without html and body tags', PARAGRAPHS, 'text/html'],
  ['after the end of the body', `<html><body></body></html>${PARAGRAPHS}`, 'text/html'],
  ['in a streamed part', `<div hidden id="S:1">${PARAGRAPHS}</div>`, 'text/html'],
  ['in XHTML', `<html><head><script src="a"/></head><body>${PARAGRAPHS}</body></html>`, 'application/xhtml+xml'],
])('finds an article %s', (_, page, type) => {
  expect(read(page, type)).toMatchObject({ text: ARTICLE_TEXT, warnings: [] });
});

it.each([
  ['without an article', '<title>Shop</title><a href=/>Home</a>', 'text/html', 2],
  ['that is empty', '', 'text/html', 0],
  ['of plain text', 'two words', 'text/plain', 2],
  ['nested too deeply', '<div>word '.repeat(5000), 'text/html', 5000],
  ['with too many elements', '<p>word</p>'.repeat(60_000), 'text/html', 60_000],
])('uses the whole of a page %s, and says so', (_, page, type, totalWords) => {
  expect(read(page, type)).toMatchObject({ table: { totalWords }, warnings: [{ code: 'NO_MAIN_TEXT' }] });
});

it('finds the article ahead of any broken markup', () => {
  fc.assert(
    fc.property(fc.oneof(...Object.values(TAG_SETS).map(tagSoup)), (soup) => {
      expect(read(`<article>${PARAGRAPHS}</article>${soup}`).text).toContain(ARTICLE_TEXT);
    }),
    { seed: 1, numRuns: 200 },
  );
});
