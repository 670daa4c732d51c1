import { describe, expect, it } from 'vitest';
import { readPage } from '../../../../src/text/formats/read-page.js';
import { readPart } from '../../../../src/text/formats/read-view.js';

const textOf = (html) => readPage(Buffer.from(html), 'text/html').text;
const button = (attributes = '') => `<button aria-expanded=false aria-controls="x a" ${attributes}></button>`;
const ANSWER = '<p id=a hidden>otter</p>';

describe('raised text', () => {
  it.each([
    ['otter<sup>1</sup>s', 'otter 1 s'],
    ['ot<b>t</b>er<sup><a>2</a>,<a>3</a></sup>.', 'otter 2,3 .'],
    ['Acme<sup>TM</sup> Acme<sup>(R)</sup>', 'Acme TM Acme (R)'],
    ['कितने<sup>1</sup>', 'कितने 1'],
    ['km<sup>2</sup> 1<sup>st</sup> 100<sup>2</sup>', 'km2 1st 1002'],
    ['Mad<sup>me</sup> otter<sup hidden>1</sup>s', 'Madme otters'],
  ])('%s is %j', (html, text) => {
    expect(textOf(html)).toBe(text);
  });
});

describe('a hidden panel', () => {
  it.each([
    ['counts by its role', '<p role=tabpanel style="display:none">otter', 'otter'],
    ['counts after its button', button() + ANSWER, 'otter'],
    ['not before it', ANSWER + button(), ''],
    ['not as a pop-up', button('aria-haspopup=menu') + ANSWER, ''],
    ['not as a menu', `<header><div>${button()}</div></header>${ANSWER}`, ''],
    ['not as suggestions', `<input aria-expanded=false aria-controls=a>${ANSWER}`, ''],
    ['not in something hidden', `${button()}<div hidden>${ANSWER}</div>`, ''],
    ['and what is hidden in it stays so', '<div role=tabpanel hidden>otter<p hidden>heron', 'otter'],
  ])('%s', (_, html, text) => {
    expect(textOf(html)).toBe(text);
  });

  it.each([{ select: '#a' }, { select: 'b' }, { exclude: 'button' }])('counts under %j', async (selectors) => {
    const page = { bytes: Buffer.from(`${button()}<p id=a hidden><b>otter</b>`), contentType: 'text/html' };
    expect((await readPart(page, { scope: 'PAGE', ...selectors })).text).toBe('otter');
  });
});
