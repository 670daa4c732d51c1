// Hunspell's flags only compress a list: "hop" yields "hoped", and "grabbed" is an entry of its own. So the forms come
// from the rules of spelling. WordNet says which words are nouns, verbs and adjectives, and SCOWL which spellings exist.
import { readFileSync } from 'node:fs';
import { type Entry, type HunspellOptions, type HunspellWord, hunspellWords } from './hunspell.js';
import { paradigmsOf } from './paradigms.js';

const VERB_PREFIXES = 'be fore for in inter mis off out over pre re un under up with'.split(' ');
const AUXILIARIES = ['be', 'have', 'do'];
const OTHER_PLURALS: [RegExp, string][] = [
  [/man$/, 'men'],
  [/child$/, 'children'],
  [/foot$/, 'feet'],
  [/tooth$/, 'teeth'],
  [/mouse$/, 'mice'],
  [/(?<=[aelo]|ar|ie|(?:kn|w|l)i)fe?$/, 'ves'],
  [/o$/, 'oes'],
  [/eau$/, 'eaux'],
  [/(?<=.{3})is$/, 'es'],
  [/(?<=.{4})us$/, 'i'],
  [/(?<=.{4})um$/, 'a'],
  [/(?<=.{3})a$/, 'ae'],
  [/[ei]x$/, 'ices'],
];
const ENDS_IN_SHORT_VOWEL = /(?:^|[^aeiou]|qu)[aeiou][^aeiouwxy]$/;
const ONE_SYLLABLE = /^(?:[^aeiouy]|qu)*[aeiouy][^aeiouy]$/;

function withS(word: string): string[] {
  if (/[^aeiou]y$/.test(word)) return [`${word.slice(0, -1)}ies`];
  if (/ch$/.test(word)) return [`${word}es`, `${word}s`];
  if (/[sz]$/.test(word) && ENDS_IN_SHORT_VOWEL.test(word)) return [`${word}es`, `${word + word.at(-1)}es`];
  return [/(?:[sxz]|sh)$/.test(word) ? `${word}es` : `${word}s`];
}

/** The spellings that a word may have with -ed, -ing, -er or -est. */
function withEnding(word: string, ending: string, exists: (word: string) => boolean): string[] {
  if (word.endsWith('e')) {
    const cut = word.slice(0, -1);
    if (ending !== 'ing') return [cut + ending];
    if (word.endsWith('ie')) return [`${word.slice(0, -2)}ying`];
    // "singeing" and "dyeing" keep their e to stay apart from "singing" and "dying".
    return exists(word + ending)
      ? [word + ending, ...(/(?:ng|y|e|o)e$/.test(word) ? [] : [cut + ending])]
      : [cut + ending];
  }
  if (/[^aeiou]y$/.test(word) && ending !== 'ing') return [`${word.slice(0, -1)}i${ending}`];
  if (/(?:ue|ia)l$/.test(word)) return [`${word}l${ending}`, word + ending];
  if (!ENDS_IN_SHORT_VOWEL.test(word)) return [word + ending];
  const doubled = word + (word.endsWith('c') ? 'k' : word.at(-1)) + ending;
  return ONE_SYLLABLE.test(word) ? [doubled] : [doubled, word + ending];
}

export function englishEntries(scowl: string[], wordNet: string): Entry[] {
  const wordsOf = (options: HunspellOptions): HunspellWord[] =>
    scowl.flatMap((folder) => [...hunspellWords(folder, options)]);
  const spellings = new Set(wordsOf({ hasPrefixes: true }).flatMap(({ forms }) => forms));
  const exists = (word: string): boolean => spellings.has(word);
  const [nouns, verbs, adjectives] = ['noun', 'verb', 'adj'].map(
    (kind) => new Set(readFileSync(`${wordNet}/dict/index.${kind}`, 'utf8').match(/^[a-z]{2,}(?= )/gm)),
  ) as [Set<string>, Set<string>, Set<string>];
  const tables = paradigmsOf('en');
  const ownWords = new Set(
    tables.flatMap((forms) => (forms.length === 1 || AUXILIARIES.includes(forms[0] ?? '') ? forms : [])),
  );
  const isHeadword = (word: string): boolean => nouns.has(word) || verbs.has(word) || adjectives.has(word);

  const formsByLemma = new Map<string, Set<string>>();
  const inflected = new Set<string>();
  function link(lemma: string, forms: string[], isKnown = exists): void {
    for (const form of forms.filter((one) => isKnown(one) && !ownWords.has(one))) {
      formsByLemma.set(lemma, (formsByLemma.get(lemma) ?? new Set()).add(form));
      inflected.add(form);
    }
  }
  function verbFormsOf(verb: string): string[] {
    // "feed" is no form of "fee", "singed" none of "sing", and "filled" none of "fil".
    const isOthers = (form: string): boolean =>
      verbs.has(form) ||
      (form.endsWith('eed') && nouns.has(form)) ||
      (verb.endsWith('ing') && verbs.has(`${verb}e`) && form === `${verb}ed`) ||
      (verbs.has(verb + verb.at(-1)) && form.startsWith(verb + verb.at(-1)) && ONE_SYLLABLE.test(verb));
    const forms = ['ed', 'ing'].flatMap((ending) => withEnding(verb, ending, exists));
    return [...withS(verb), ...(verb.endsWith('o') ? [`${verb}es`] : []), ...forms.filter((form) => !isOthers(form))];
  }

  for (const verb of [...verbs].filter(exists)) link(verb, verbFormsOf(verb));
  for (const noun of [...nouns].filter((word) => word.length > 2 && exists(word))) {
    const others = OTHER_PLURALS.flatMap(([ending, plural]) => (ending.test(noun) ? noun.replace(ending, plural) : []));
    link(noun, [...withS(noun), ...others.filter((form) => !isHeadword(form) && !isHeadword(form.replace(/s$/, '')))]);
  }
  for (const adjective of [...adjectives].filter((word) => word.length > 2 && exists(word))) {
    const [comparatives, superlatives] = [withEnding(adjective, 'er', exists), withEnding(adjective, 'est', exists)];
    if (superlatives.some((form) => exists(form) && !verbs.has(form)))
      link(adjective, [...comparatives, ...superlatives]);
  }
  for (const [lemma = '', ...forms] of tables) {
    link(lemma, forms, () => true);
    for (const prefix of VERB_PREFIXES)
      if (verbs.has(prefix + lemma))
        link(
          prefix + lemma,
          forms.map((form) => prefix + form).filter((form) => !verbs.has(form)),
        );
  }
  // Words that are newer than WordNet, or new as verbs: "selfies", "texted".
  const isUnplaced = (form: string): boolean => exists(form) && !inflected.has(form) && !isHeadword(form);
  for (const word of [...spellings].filter(({ length }) => length > 2).sort((a, b) => b.length - a.length))
    link(word, verbFormsOf(word), isUnplaced);

  // "hiking" is a form of "hike" and not a word of its own, but "rose" and "cleaner" are both.
  const isOwnLemma = (word: string): boolean =>
    exists(word) && (!inflected.has(word) || (isHeadword(word) && !/(?:ed|ing|est|s)$/.test(word)));
  const words = [...new Set([...spellings, ...formsByLemma.keys()])].map(
    (word): Entry => [word, [...(isOwnLemma(word) ? [word] : []), ...(formsByLemma.get(word) ?? [])]],
  );
  // Left to guesses, "Ben" would be a form of "be".
  const names = wordsOf({ isForNames: true }).flatMap(({ lemma, forms }) => {
    const isOnlyAName = (form: string): boolean => !exists(form.toLowerCase()) && !inflected.has(form.toLowerCase());
    const plurals = forms.filter((form) => withS(lemma).includes(form));
    const others = forms.filter((form) => form !== lemma && !plurals.includes(form));
    return [[lemma, ...plurals], ...others.map((form) => [form])].map(
      (group): Entry => [group[0] ?? lemma, group.filter(isOnlyAName)],
    );
  });
  return [...words, ...names];
}
