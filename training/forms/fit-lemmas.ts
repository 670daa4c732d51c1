import { type Candidate, candidatesOf, WORD_FEATURE } from '../../src/text/words/forms/lemmas/candidates.js';
import { Dictionary, type PackedDictionary } from '../../src/text/words/forms/lemmas/dictionary.js';
import { slotOf } from '../../src/text/words/forms/lemmas/features.js';
import type { Attested, Knowledge, LemmaModel } from '../../src/text/words/forms/lemmas/model.js';
import { Morphology } from '../../src/text/words/forms/lemmas/morphology.js';
import { type Example, fitWeights } from './fit-weights.js';
import { paradigmsOf } from './paradigms.js';
import type { Sentence, Token } from './treebank.js';

const FOLDS = 5;
const CONTENT_WORD = /^(?:NOUN|VERB|ADJ|AUX)$/;

/** Runs of neighbouring pages, since neighbours share their subject. */
export function foldsOf<Page>(pages: Page[], count: number): { own: Page[]; others: Page[] }[] {
  const folds = Math.min(count, pages.length);
  const foldAt = (index: number): number => Math.floor((index * folds) / pages.length);
  return Array.from({ length: folds }, (_, fold) => ({
    own: pages.filter((_, index) => foldAt(index) === fold),
    others: pages.filter((_, index) => foldAt(index) !== fold),
  }));
}

function tally(tokens: Token[], key: keyof Token, value: keyof Token): Map<string, Map<string, number>> {
  const counts = new Map<string, Map<string, number>>();
  for (const token of tokens) {
    const inner = counts.get(token[key]) ?? new Map<string, number>();
    counts.set(token[key], inner.set(token[value], (inner.get(token[value]) ?? 0) + 1));
  }
  return counts;
}

/** In alphabetical order, so that nothing of the sentences is left. */
function attestedIn(pages: Sentence[][]): Pick<Knowledge, 'attested' | 'classes'> {
  const tokens = pages.flat().flatMap(({ words, parts }) => [...words, ...parts]);
  const attested = [...tally(tokens, 'form', 'lemma')].flatMap(([form, lemmas]) =>
    [...lemmas].map(([lemma, count]): Attested => [form, lemma, count]),
  );
  const classes = [...tally(tokens, 'lemma', 'partOfSpeech')].map(([lemma, kinds]): [string, string] => [
    lemma,
    [...kinds].reduce((best, kind) => (kind[1] > best[1] ? kind : best))[0],
  ]);
  return { attested: attested.sort(), classes: classes.sort() };
}

function examplesIn(page: Sentence[], candidatesFor: (word: string) => Candidate[]): Example[] {
  const words = page.flatMap((sentence) => sentence.words);
  const asked = new Set(words.filter(({ partOfSpeech }) => CONTENT_WORD.test(partOfSpeech)).map(({ form }) => form));
  return [...tally(words, 'form', 'lemma')].flatMap(([word, right]) => {
    const choices = candidatesFor(word);
    const counts = choices.map(({ lemma }) => right.get(lemma) ?? 0);
    const total = counts.reduce((sum, count) => sum + count, 0);
    const importance = (asked.has(word) ? 1 : 0.4) * Math.min(Math.sqrt(total), 2);
    return total > 0 && choices.length > 1 ? { choices, shares: counts.map((count) => count / total), importance } : [];
  });
}

/** Each page's features come from what the other folds attest, or the weights would trust that too much. */
export function fitLemmas(
  pages: Sentence[][],
  language: string,
  dictionary: PackedDictionary,
): Omit<LemmaModel, 'sources'> {
  const [tables, opened] = [paradigmsOf(language), new Dictionary(dictionary)];
  const examples = foldsOf(pages, FOLDS).flatMap(({ own, others }) => {
    const morphology = new Morphology({ ...attestedIn(others), tables, dictionary }, opened);
    const known = new Map<string, Candidate[]>();
    const candidatesFor = (word: string): Candidate[] => {
      if (!known.has(word)) known.set(word, candidatesOf(word, morphology));
      return known.get(word) ?? [];
    };
    return own.flatMap((page) => examplesIn(page, candidatesFor));
  });
  const weights = fitWeights(examples, [
    [slotOf(WORD_FEATURE.inTable, 0), 4],
    [slotOf(WORD_FEATURE.inTable, 1), 2],
    [slotOf(WORD_FEATURE.inDictionary), 1],
  ]);
  return { ...attestedIn(pages), tables, dictionary, weights };
}
