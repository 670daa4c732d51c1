import fc from 'fast-check';
import { expect, it } from 'vitest';
import { layOut } from '../../../../src/text/formats/html/layout/lay-out.js';
import { MarkupSource } from '../../../../src/text/formats/html/tokens/markup-source.js';
import { TAG_SETS, tagSoup } from './tag-soup.js';
import { WRITTEN_PAGES } from './written-pages.js';

const written = Object.values(WRITTEN_PAGES).flat();

function read(html: string, syntax: 'html' | 'xml', windowLength?: number) {
  const tags: string[] = [];
  const source = new MarkupSource(Buffer.from(html), 'UTF-8');
  const text = layOut(source, syntax, (token) => tags.push(`${token.name} ${token.get('href')}`), { windowLength });
  return { ...text, tags };
}

it('reads written pages alike in chunks of every length', () => {
  for (const html of written) {
    const whole = read(html, 'html');
    for (let length = 1; length < html.length; length++) expect(read(html, 'html', length), html).toEqual(whole);
  }
});

it('reads generated pages alike in chunks of any length', () => {
  const part = fc.oneof(...Object.values(TAG_SETS).map(tagSoup), fc.constantFrom(...written));
  const page = fc.array(part, { maxLength: 3 }).map((parts) => parts.join('é漢😀'));
  const syntax = fc.constantFrom('html' as const, 'xml' as const);
  fc.assert(
    fc.property(page, syntax, fc.integer({ min: 1, max: 80 }), (html, syntax, length) => {
      expect(read(html, syntax, length)).toEqual(read(html, syntax));
    }),
    { seed: 1, numRuns: 1500 },
  );
});
