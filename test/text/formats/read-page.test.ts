import { createMultibyteEncoder } from '@exodus/bytes/multi-byte.js';
import { createSinglebyteEncoder } from '@exodus/bytes/single-byte.js';
import { describe, expect, it } from 'vitest';
import { refuseMedia } from '../../../src/text/formats/document-kind.js';
import { readPage } from '../../../src/text/formats/read-page.js';

const read = (page: string, type = 'text/html') => readPage(Buffer.from(page), type);
const codesOf = (page: string) => read(page).warnings.map(({ code }) => code);
const encode = (text: string, encoding: string) =>
  (/^(?:windows|iso-8859|koi8)/i.test(encoding) ? createSinglebyteEncoder : createMultibyteEncoder)(
    encoding.toLowerCase(),
  )(text);

describe('content types', () => {
  it.each([
    ['TEXT/HTML;', 'a b'],
    ['text/plain, text/html', 'a b'],
    ['text/html, */*', 'a b'],
    ['nonsense', 'a b'],
    [undefined, 'a b'],
    ['text/html, text/plain', '<b>a</b> b'],
    ['text/plain; x="a,text/html"', '<b>a</b> b'],
    ['application/json', '<b>a</b> b'],
    ['application/rss+xml', 'a\nb'],
  ])('%s gives %j', (type, text) => {
    expect(readPage(Buffer.from('<b>a</b> b'), type).text).toBe(text);
  });

  it('takes undeclared bytes without markup as plain text', () => {
    expect(readPage(Buffer.from('if a <b then\r\n\r\n  stop'), undefined).text).toBe('if a <b then\nstop');
  });

  it('nests XHTML as it is written', () => {
    const page = `<html><head><title/><script/><script><![CDATA["</script>"]]></script></head>
      <body><p hidden="">a<div>b</div></p><i hidden=""/>c<![CDATA[&amp;]]></body></html>`;
    expect(read(page, 'application/xhtml+xml').text).toBe('c&amp;');
  });

  it.each([
    ['words', 'image/png', 'image/png'],
    ['GIF89a', undefined, 'image/gif'],
    ['GIF89a', 'text/html', 'image/gif'],
    ['a\x01\x02', undefined, 'application/octet-stream'],
  ])('refuses %j served as %s, naming %s', (body, type, named) => {
    const refusal = { code: 'UNSUPPORTED_CONTENT', message: `Expected HTML, text or a document, got ${named}` };
    expect(() => readPage(Buffer.from(body), type)).toThrow(expect.objectContaining(refusal));
  });

  it('refuses by the header alone only what is certainly not text', () => {
    expect(() => refuseMedia('video/mp4')).toThrow('video/mp4');
    for (const type of [undefined, '', 'unknown/unknown', 'text/csv']) expect(() => refuseMedia(type)).not.toThrow();
  });
});

describe('encodings', () => {
  it.each([
    ['text/html; charset="KOI8-R"', '<meta charset=utf-8>', 'KOI8-R'],
    ['text/html; charset=koi8-r, text/html', '', 'KOI8-R'],
    ['text/html; charset=nonsense', '<meta charset=cp1251>', 'windows-1251'],
    ['text/html', `<meta content="text/html;charset='koi8-r'" http-equiv=Content-Type>`, 'KOI8-R'],
    [
      'text/html',
      '<!-- <meta charset=gbk> --><style>"<meta charset=gbk>"</style><meta charset=x><meta charset=koi8-r>',
      'KOI8-R',
    ],
    ['text/html', `<style>${' '.repeat(200_000)}</style><p><meta charset=iso-8859-5>`, 'ISO-8859-5'],
    ['application/xhtml+xml', '<?xml version="1.0" encoding="koi8-r"?><html>', 'KOI8-R'],
  ])('follows declaration %#', (type, head, encoding) => {
    expect(readPage(encode(`${head}река`, encoding), type)).toMatchObject({ text: 'река', encoding, warnings: [] });
  });

  it('puts a byte-order mark first, and disbelieves a meta that says UTF-16', () => {
    expect(read('\ufeffé', 'text/html; charset=gbk')).toMatchObject({ text: 'é', encoding: 'UTF-8' });
    expect(readPage(Buffer.from('\ufeff<p>é', 'utf16le').swap16(), undefined)).toMatchObject({
      text: 'é',
      encoding: 'UTF-16BE',
    });
    expect(read('<meta charset=utf-16>é')).toMatchObject({ text: 'é', encoding: 'UTF-8' });
  });

  it.each([
    ['windows-1252', 'café'],
    ['windows-1252', 'It’s a “naïve” idea, but the café owner didn’t mind at all.'],
    ['windows-1252', 'Über die Brücke fährt ein großer Zug, und die Kinder können ihn hören.'],
    ['windows-1251', 'Вчера мы долго гуляли по берегу реки и говорили о том, что будет летом.'],
    ['KOI8-R', 'Вчера мы долго гуляли по берегу реки и говорили о том, что будет летом.'],
    ['ISO-8859-2', 'Wczoraj poszliśmy nad rzekę, żeby się przekonać, czy woda jest już ciepła i można się kąpać.'],
    ['Shift_JIS', '昨日は川のそばを長い間歩いて、夏の予定について話しました。'],
    ['EUC-JP', '昨日は川のそばを長い間歩いて、夏の予定について話しました。'],
    ['gb18030', '昨天我们在河边走了很长时间，谈到了今年夏天的计划和工作中的问题。'],
    ['Big5', '昨天我們在河邊走了很長時間，談到了今年夏天的計劃和工作中的問題。'],
    ['EUC-KR', '어제 우리는 강가를 오래 걸으면서 여름에 할 일에 대해 이야기를 했습니다.'],
  ])('detects %s, and says that it guessed', (encoding, text) => {
    const page = encode(`<style>${'.the { top: 0 }'.repeat(500)}</style><p>${text}</p>`, encoding);
    expect(readPage(page, 'text/html')).toMatchObject({ text, warnings: [{ code: 'GUESSED_ENCODING' }] });
  });

  it('sees through a stray byte in UTF-8, and through UTF-16 without a mark', () => {
    expect(readPage(Buffer.from('<p>déjà été é').subarray(0, -1), 'text/html').text).toBe('déjà été \ufffd');
    expect(readPage(Buffer.from('<html><p>été', 'utf16le'), undefined)).toMatchObject({
      text: 'été',
      encoding: 'UTF-16LE',
    });
  });
});

describe('what a page says of itself', () => {
  it('has a title and a language', () => {
    expect(read('<html lang=de-AT><title>Hut</title>Stock')).toMatchObject({
      title: 'Hut',
      text: 'Hut\nStock',
      declaredLanguage: 'de-AT',
    });
    expect(read('<title> </title>')).toMatchObject({ title: null, text: '', declaredLanguage: null });
  });

  it.each([
    ['', '0; URL=next?a=1&amp;b', 'next?a=1&b'],
    ['', " 0.5 , url = 'a b'c", 'a b'],
    ['', '0 next', 'next'],
    ['', '5; url=next', null],
    ['', '0', null],
    ['', 'url=next', null],
    ['<noscript>', '0; url=next', null],
    ['<template>', '0; url=next', null],
    ['<base href="https://a.example/b/c">', '0; url=next', 'https://a.example/b/next'],
    ['<base href="/b/c">', '0; url=next', '/b/next'],
  ])('after %j, a refresh of %j leads to %j', (before, content, target) => {
    expect(read(`${before}<meta http-equiv=Refresh content="${content}">`).refresh).toBe(target);
  });

  it('warns of a shell, but not of a page that is merely short or scripted', () => {
    expect(codesOf('<title>App</title><div id=root>Loading</div><script src=app.js></script>')).toEqual([
      'SCRIPT_SHELL',
    ]);
    expect(codesOf('<frameset><frame src=a></frameset>')).toEqual(['SCRIPT_SHELL']);
    expect(codesOf('<p>Short<script type="application/ld+json">{}</script>')).toEqual([]);
    expect(codesOf(`<script src=app.js></script>${'word '.repeat(50)}`)).toEqual([]);
  });
});

describe('hostile pages', () => {
  it.each([
    ['unclosed tags', '<div><b>x ', ''],
    ['nested tables', '<table><td>x', ''],
    ['stray end tags', '<div><span>x', '</p></b></li></y>'],
    ['misnested links', '<a><div>x ', ''],
    ['false CDATA', '<![CDATA[>x ', ''],
  ])('lose no words to %s', (_, opening, closing) => {
    expect(read(opening.repeat(100_000) + closing.repeat(100_000)).table.count('x')).toBe(100_000);
  });

  it('may hold endless attributes, tag names and accents', () => {
    const madeUp = Array.from({ length: 10_000 }, (_, index) => `<t${index}>`).join('');
    const page = `<p ${'a '.repeat(500_000)}>${madeUp}one a${'\u0301\u0323'.repeat(200_000)}`;
    expect(read(page).table.totalWords).toBe(2);
  });
});
