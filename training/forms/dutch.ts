// OpenTaal lists a verb's stem, its infinitive and its participle as words of their own, and many plurals too.
import { type Entry, hunspellWords } from './hunspell.js';
import { paradigmsOf } from './paradigms.js';

const DERIVATIONS = 'GwGaGhGbGsGiGLGpGWGdGkGlCdChCePKPJPIZmXe';
const STEM_FLAGS = ['V3', 'Vp', 'Vq'];
const INFINITIVE_FLAG = 'Vi';
const PARTICLE =
  /^(?:aan|achter|af|bij|binnen|door|in|mee|na|neer|om|onder|op|over|rond|samen|tegen|terug|toe|uit|vast|voor|voort|vrij|weg)/;

/** The spellings that a stem may have before -en: a long vowel is then written once, and a consonant after a short one twice. */
function withEn(stem: string): string[] {
  const open = stem.replace(/([aeou])\1(?=[^aeiou]$)/, '$1');
  const doubled = /(?:^|[^aeiou])[aeiou][^aeiouwjx]$/.test(stem) ? [stem + stem.at(-1)] : [];
  // An unstressed syllable stays as it is: "wandelen".
  const isPlain = doubled.length === 0 || /[aeiou].*(?:e[lmnr]|ig|ik)$/.test(stem);
  const voiced = open.replace(/f$/, 'v').replace(/s$/, 'z');
  return [...doubled, ...(isPlain ? [open, voiced] : [])].map((start) => `${start}en`);
}

export function dutchEntries(folder: string): Entry[] {
  const words = [...hunspellWords(folder, { derivations: DERIVATIONS })];
  const spellings = new Set(words.flatMap(({ forms }) => forms));
  const infinitives = new Set(words.flatMap(({ lemma, flags }) => (flags.includes(INFINITIVE_FLAG) ? lemma : [])));
  const declined = paradigmsOf('nl').map(([lemma = '', ...forms]): Entry => {
    const participles = forms.filter((form) => /ge.*[dt]$/.test(form));
    return [lemma, participles.map((form) => `${form}e`).filter((form) => spellings.has(form))];
  });
  const listed = words.flatMap(({ lemma, forms, flags }): Entry[] => {
    if (!flags.some((flag) => STEM_FLAGS.includes(flag))) {
      const isNoun = flags.some((flag) => /^[YZ]/.test(flag));
      return [[lemma, [...forms, ...(isNoun ? withEn(lemma).filter((form) => spellings.has(form)) : [])]]];
    }
    const particle = PARTICLE.exec(lemma)?.[0] ?? '';
    const own = [lemma, `ge${lemma}`, `${particle}ge${lemma.slice(particle.length)}`]
      .flatMap((start) => (/[dt]$/.test(start) ? [start] : [`${start}d`, `${start}t`]))
      .flatMap((form) => [form, `${form}e`])
      .filter((form) => spellings.has(form));
    const verbs = withEn(lemma).filter((form) => infinitives.has(form));

    return verbs.length > 0 ? verbs.map((verb) => [verb, [verb, ...forms, ...own]]) : [[lemma, forms]];
  });
  return [...listed, ...declined];
}
