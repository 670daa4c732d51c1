import { expect, it } from 'vitest';
import { linksOf } from '../../src/sites/links.js';

const links = (html: string) => linksOf(Buffer.from(html), 'text/html', 'https://a.example/dir/page');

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
