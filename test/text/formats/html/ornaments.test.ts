import { expect, it } from 'vitest';
import { SHOWN_AS, SNAPSHOT_MARK, SNAPSHOT_TYPE } from '../../../../src/text/formats/html/snapshot-marks.js';
import { readPage } from '../../../../src/text/formats/read-page.js';

const AS = {
  plain: (body) => [`<!doctype html>${body}`, 'text/html; charset=utf-8'],
  rendered: (body) => [`<html ${SNAPSHOT_MARK}=""><body ${SHOWN_AS}="b">${body}</body></html>`, SNAPSHOT_TYPE],
};

it.each([
  ['Free<i class="big material-icons-round">check</i>delivery', 'Free delivery'],
  ['<span class="material-symbols-outlined"><!-- -->home</span>Start', 'Start'],
  ['<a class="material-icons">Our <b>shop</b> is open</a>', 'Our shop is open'],
  ['<span class="raw-material-icons">oak</span>', 'oak'],
  ['<pre><span class="linenos">1</span>import <span style="-webkit-user-select: none">$</span>os</pre>', 'import os'],
  ['<span style="user-select:none">Menu</span> <span class="lineno-note">7</span>', 'Menu 7'],
  ['<span class="katex-mathml"><math><mi>x</mi></math></span><span class="katex-html">x</span>', 'x'],
])('%s reads as "%s", plain and rendered', (body, expected) => {
  const texts = Object.values(AS)
    .map((wrap) => wrap(body))
    .map(([html, type]) => readPage(Buffer.from(html), type).text);
  expect(texts).toEqual([expected, expected]);
});
