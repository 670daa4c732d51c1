import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readPage } from '../../../src/text/formats/read-page.js';
import { readPart, readWholePage } from '../../../src/text/formats/read-view.js';
import { codeOf, messageOf } from '../../support/clients.js';
import { runCommand } from '../../support/command.js';
import { suiteService, suiteSite } from '../../support/service.js';
import { reply } from '../../support/site.js';

const site = suiteSite();
const service = suiteService();
const markupOf = (html) => ({ bytes: Buffer.from(html), contentType: 'text/html' });
const SHOP = `<title>Shop</title><nav>menu</nav><main>one<div class=ad>buy</div>two <b>th<i class=ad>x</i>ree</b>
  <table><tr><td>a &amp; b<td>c</table><div hidden><p>secret</div><pre><code>x\ny</code></pre></main>`;
const ask = (uri, args) => service.query(`{ page(uri: "${uri}", ${args}) { text warningCodes } }`);

describe('selectors', () => {
  it.each([
    ['select: "table > tbody > tr > td"', 'a & b\nc', []],
    ['select: "td:last-child, nav"', 'menu\nc', []],
    ['select: "b, b *"', 'thxree', []],
    ['select: "code"', 'x\ny', []],
    ['exclude: ".ad, nav, table, pre"', 'Shop\none\ntwo three', []],
    ['select: "td:first-child", exclude: "td:first-child"', 'c', []],
    ['select: "html", exclude: "main"', 'menu', []],
    ['select: "main p"', '', ['NOTHING_SELECTED']],
    ['select: "main p", scope: MAIN', '', ['NOTHING_SELECTED']],
    ['select: "nav", exclude: ".gone"', 'menu', ['NOTHING_SELECTED']],
  ])('%s', async (args, text, warningCodes) => {
    expect((await ask(site.add(SHOP), args)).data.page).toEqual({ text, warningCodes });
  });

  it.each(['main[', '', 'a >', ':nope', 'p::before', 'a,'.repeat(600)])(
    'refuses %j before any download',
    async (selector) => {
      const uri = site.add(SHOP);
      const result = await ask(uri, `exclude: ${JSON.stringify(selector)}`);
      expect([codeOf(result), messageOf(result), site.hits(uri)]).toEqual([
        'BAD_USER_INPUT',
        expect.stringContaining('exclude is not'),
        [],
      ]);
    },
  );

  it('work on the stored HTML, each under its own key', async () => {
    const uri = site.add('<p>otter<div>otter otter</div>');
    const counts = ['select: "p"', 'select: "div"', 'exclude: "div"', ''].map(
      (args, n) => `a${n}: wordCounts(uri: "${uri}", words: ["otter"], ${args}) { count }`,
    );
    for (let time = 0; time < 2; time++)
      expect(Object.values((await service.query(`{ ${counts.join(' ')} }`)).data).map(([{ count }]) => count)).toEqual([
        1, 2, 1, 3,
      ]);
    expect(site.hits(uri)).toHaveLength(1);
  });

  it('find nothing in plain text, and name their bound on a tree that is too deep', async () => {
    const plain = site.add(reply('otter', { 'content-type': 'text/plain' }));
    expect((await ask(plain, 'select: "p"')).data.page).toEqual({ text: '', warningCodes: ['NOTHING_SELECTED'] });
    expect(messageOf(await ask(site.add(`${'<div>'.repeat(5000)}otter`), 'select: "p"'))).toContain('1024 deep');
  });

  it('are flags too', async () => {
    const { stdout } = await runCommand(
      ['count', '-', '--select', 'main', '--exclude', '.ad', '--csv', 'buy', 'three'],
      {},
      SHOP,
    );
    expect(stdout).toBe('word,count\nbuy,0\nthree,1\n');
  });

  it('that take nothing out leave the text as it is', async () => {
    const tags = [
      '<p>',
      '</p>',
      '<div hidden>',
      '</div>',
      '<li>',
      '<pre>',
      '</pre>',
      '<br>',
      '<table>',
      '<td>',
      '</table>',
      '<a href=#>',
      '</a>',
      '<span>',
      '</span>',
    ];
    const anyPage = fc.array(
      fc.constantFrom(...tags, 'a', 'b ', '&lt;', '\n', '<svg><text>c</text></svg>', '<select><option>d</select>'),
      { size: 'medium' },
    );
    const property = fc.asyncProperty(anyPage, async (parts) => {
      const markup = markupOf(`<!doctype html>${parts.join('')}`);
      const words = ({ text }) => text.replace(/\s/g, '');
      expect(words(await readPart(markup, { scope: 'PAGE', exclude: 'nothing' }))).toBe(
        words(readPage(markup.bytes, 'text/html')),
      );
    });
    await fc.assert(property, { seed: 14, numRuns: 300 });
  });
});

it('reads declarative shadow roots in the order of their slots', async () => {
  const html = `<x-a><template shadowrootmode=open><p><slot name=last></slot> <slot>unused</slot> <slot name=empty>own</slot></p></template>
    one <i slot=last>two</i><i slot=nowhere>lost</i></x-a><template>inert</template>`;
  expect((await readWholePage(markupOf(html))).text).toBe('two one own');
});

describe('a shell is told from a page', () => {
  const FOOTER = `<footer>${'Terms of use and other small print. '.repeat(20)}</footer>`;
  const PROSE = `<p>${'The river runs past the old mill. '.repeat(30)}</p>`;
  const SCRIPT = '<script src=app.js></script>';

  it.each([
    ['an empty root with a long footer', `<div id=root></div>${FOOTER}${SCRIPT}`, true],
    [
      'an empty root beside an unmarked note',
      `<app-root></app-root><div>${'Made by the club. '.repeat(10)}</div>${SCRIPT}`,
      true,
    ],
    [
      'a page that says it is loading',
      `<div>Loading…</div><div>${'Made by the club. '.repeat(10)}</div>${SCRIPT}`,
      true,
    ],
    ['an unfilled template', `<h1>{{ title }}</h1><p>{{item.text}} and more</p>${FOOTER}${SCRIPT}`, true],
    ['a frameset', '<frameset><frame src=a></frameset>', true],
    ['a filled root', `<div id=root>${PROSE}</div>${SCRIPT}`, false],
    ['an article beside an empty root', `<div id=app></div>${PROSE}${SCRIPT}`, false],
    ['a manual of templates', `${PROSE}<code>{{ a }}</code><pre>{{ b }} {{ c }} {{ d }}</pre>${SCRIPT}`, false],
    ['a short page without scripts', '<p>Closed today', false],
  ])('%s', (_, html, isShell) => {
    expect(readPage(Buffer.from(html), 'text/html').warnings.map(({ code }) => code)).toEqual(
      isShell ? ['SCRIPT_SHELL'] : [],
    );
  });

  it("and a shell's noscript is its text only from 50 words", () => {
    const textWith = (words) =>
      readPage(Buffer.from(`<title>T</title>${SCRIPT}<noscript><p>${'otter '.repeat(words)}</noscript>`), 'text/html')
        .table.totalWords;
    expect([textWith(49), textWith(50)]).toEqual([1, 51]);
  });
});
