import fc from 'fast-check';
import { expect, it } from 'vitest';
import { addressesIn, termsInFile, termsTyped } from '../../src/text/lists.js';

const [A, B] = ['https://a.test/x', 'b.example.org/y'];

it.each([
  [`${A}\n\n ${B} \n`, [A, B]],
  [`\ufeffOur pages;;\r\n;;\r\nName;URL;Note\r\nHome;${A};"one; two"\r\n;;\r\nShop;${B};\r\n`, [A, B]],
  [`sep=;\nurl;title\n${A};Home`, [A]],
  [`title,url\n"Home, sweet","${A},1"\nShop,${B}`, [`${A},1`, B]],
  [`URL\r${A}\tHome\r${B}\tShop`, [A, B]],
  [`${A}?at=1,2\n${B}\n${A};v=3`, [`${A}?at=1,2`, B, `${A};v=3`]],
  [`${A}, ${A}2`, [A, `${A}2`]],
  [`${A}\nto do\n${B}`, [A, 'to do', B]],
  ['nothing here', []],
])('finds the addresses in %j', (text, addresses) => expect(addressesIn(text)).toEqual(addresses));

it.each([
  ['otter\r\nNew York\r\n\r\n', ['otter', 'New York']],
  ['otter, river; 水獭、河\tsea', ['otter', 'river', '水獭', '河', 'sea']],
  ['"yes, please", 5" nail', ['yes, please', '5" nail']],
])('parts the words in %j', (text, terms) => expect(termsTyped(text)).toEqual(terms));

it.each([
  ['Our glossary;\nNo.;Term\n1;otter\n;\n2;"sea; bank"', ['otter', 'sea; bank']],
  ['otter\nyes, please\nriver', ['otter', 'yes, please', 'river']],
  ['1,000\n3,5', ['1,000', '3,5']],
  ['Keywords\notter\nriver', ['otter', 'river']],
  ['otter\nword\nriver', ['otter', 'word', 'river']],
])('finds the words in the file %j', (text, terms) => expect(termsInFile(text).terms).toEqual(terms));

it('gives back any quoted words', () => {
  const word = fc.stringMatching(/^[a-c]([a-c ,;"\t]{0,6}[a-c])?$/);
  fc.assert(
    fc.property(fc.uniqueArray(word), fc.constantFrom(',', ';', '\r\n', '\t'), (words, between) => {
      expect(termsTyped(words.map((text) => `"${text.replaceAll('"', '""')}"`).join(between))).toEqual(words);
    }),
    { seed: 1 },
  );
});
