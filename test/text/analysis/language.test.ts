import { expect, it } from 'vitest';
import { languageOf, stopWordsOf } from '../../../src/text/analysis/language.js';
import { statisticsOf } from '../../../src/text/analysis/statistics.js';
import { tabulate } from '../../../src/text/words/table/tabulate.js';

const SENTENCES = {
  en: 'We walked along the river and talked about what we would do in the summer.',
  de: 'Wir sind am Fluss entlang gegangen und haben über den Sommer gesprochen, der noch nicht da ist.',
  fr: 'Nous avons marché le long de la rivière et nous avons parlé de ce que nous ferons dans les montagnes.',
  es: 'Caminamos por la orilla del río y hablamos de lo que haremos en el verano con los niños.',
  pt: 'Nós caminhamos ao longo do rio e falamos sobre o que não vamos fazer no verão com os filhos.',
  it: 'Abbiamo camminato lungo il fiume e abbiamo parlato di quello che faremo con gli amici della scuola.',
  nl: 'We liepen langs de rivier en spraken over wat we in de zomer met het huis zouden doen.',
  ru: 'Мы гуляли по берегу реки и говорили о том, что будет, если он не придёт.',
  el: 'Περπατήσαμε δίπλα στο ποτάμι και μιλήσαμε για το καλοκαίρι.',
  ja: '昨日は川のそばを歩いて、夏の予定について話しました。',
  zh: '昨天我们在河边走了很长时间，谈到了夏天的计划。',
  ko: '어제 우리는 강가를 걸으면서 여름 이야기를 했습니다.',
  th: 'แมวกินปลาที่บ้านของฉัน',
};

it.each(Object.entries(SENTENCES))('tells %s by its words, whatever is declared', (language, text) => {
  const declarations = [null, language, language === 'en' ? 'de' : 'en-US'];
  expect(declarations.map((declared) => languageOf(tabulate(text), declared))).toEqual([language, language, language]);
});

it('falls back on the declaration', () => {
  const table = tabulate('Lorem 2024');
  expect(['pt_BR', 'DEU', '{{lang}}', 'und', null].map((tag) => languageOf(table, tag))).toEqual([
    'pt',
    'de',
    null,
    null,
    null,
  ]);
});

it('gives folded stop words', () => {
  expect(stopWordsOf('de').has('ausser')).toBe(true);
  expect(stopWordsOf('de').has('the')).toBe(false);
  expect(stopWordsOf(null).has('the')).toBe(true);
  expect(stopWordsOf('cy').size).toBe(0);
});

it('counts characters, and reading time by words or characters', () => {
  const of = (text: string, language: string) => statisticsOf(text, tabulate(text), language);
  expect(of('a 😀\nbc', 'en')).toEqual({
    characters: 6,
    charactersWithoutSpaces: 4,
    spacedWords: 3,
    readingSeconds: 1,
  });
  expect(of('word '.repeat(476), 'en').readingSeconds).toBe(120);
  expect(of('北京'.repeat(150), 'zh').readingSeconds).toBe(60);
});
