import fc from 'fast-check';
import { parseFragment } from 'parse5';
import { expect, it } from 'vitest';
import { layOut } from '../../../../src/text/formats/html/layout/lay-out.js';
import { MarkupSource } from '../../../../src/text/formats/html/tokens/markup-source.js';

const NAMES = ['id', 'href', 'a', 'ahref'];

it("gives a tag's name and attributes as parse5 does", () => {
  const part = fc.constantFrom(...NAMES, 'ID', 'hRef', ' ', ' ', '\n', '=', '=', '"', "'", '/', 'é', '&amp;', '<');
  const tag = fc.tuple(
    fc.constantFrom('div', 'DIV', 'dIv', 'dix', 'h1'),
    fc.array(part, { maxLength: 14, size: 'max' }),
  );
  const property = fc.property(tag, ([name, parts]) => {
    const html = `<${name} ${parts.join('')}>`;
    const found = [];
    layOut(new MarkupSource(Buffer.from(html), 'UTF-8'), 'html', (token) =>
      found.push([token.name, ...NAMES.map((one) => token.get(one))]),
    );
    const expected = parseFragment(html).childNodes.map(({ tagName, attrs }) => [
      tagName,
      ...NAMES.map((one) => attrs.find((attribute) => attribute.name === one)?.value),
    ]);
    expect(found, html).toEqual(expected);
  });
  fc.assert(property, { seed: 5, numRuns: 3000 });
});
