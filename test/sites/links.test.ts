import { expect, it } from 'vitest';
import { LinkExtractor } from '../../src/sites/reading/links.js';
import { readPage } from '../../src/text/formats/read-page.js';

function signposts(html, robotsTag = '') {
  const reader = new LinkExtractor('wordwire', robotsTag);
  return reader.finish('https://a.example/dir/page', readPage(Buffer.from(html), 'text/html', reader.observe).encoding);
}
const links = (html) => signposts(html).links;

it("writes a query in the page's encoding, and the path in UTF-8", () => {
  expect(links('<meta charset=latin1><a href="&eacute;?q=&eacute;&#x5317;"></a>')).toEqual([
    'https://a.example/dir/%C3%A9?q=%E9%26%2321271%3B',
  ]);
});

it.each([
  ['<meta name=robots content="NoIndex">', '', true],
  ['<meta name=wordwire content=none>', '', true],
  ['<meta name=googlebot content=noindex><meta name=robots content="max-image-preview: none">', '', false],
  ['', 'noarchive\nwordwire: noindex', true],
  ['', 'googlebot: noindex', false],
])('reads noindex from %j and the header %j', (html, header, isNoIndex) => {
  expect(signposts(html, header).isNoIndex).toBe(isNoIndex);
});

it('gives each http(s) address once, absolute and without its fragment', () => {
  const html = `<a href=" é?a=1&amp;b#x"></a><a href="é?a=1&b"></a><area href="//b.example">
    <a href="mailto:a@a.example"></a><a href="http://["></a><a></a><script>"<a href=no>"</script>`;
  expect(links(html)).toEqual(['https://a.example/dir/%C3%A9?a=1&b', 'https://b.example/']);
});

it('resolves against the first base, wherever it stands', () => {
  expect(links('<a href=x></a><base href=/one/><base href=/two/>')).toEqual(['https://a.example/one/x']);
});

it('honours nofollow on a link and on the page', () => {
  expect(links('<a rel="noopener NoFollow" href=x></a><a href=/y></a>')).toEqual(['https://a.example/y']);
  expect(links('<meta name=ROBOTS content="index,nofollow"><a href=x></a>')).toEqual([]);
});

it('stops at 10,000', () => {
  expect(links(Array.from({ length: 12_000 }, (_, index) => `<a href=${index}></a>`).join(''))).toHaveLength(10_000);
});
