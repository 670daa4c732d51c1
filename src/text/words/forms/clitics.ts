import { withoutParticles } from './korean-particles.js';

const POSSESSIVE = /(?<=.)'s$/;
const AFTER_APOSTROPHE = /(?<=.)'.*/;

/** What each language attaches to a word in writing. */
const ATTACHED: Readonly<Record<string, RegExp>> = {
  en: POSSESSIVE,
  fr: /^(?:(?:[cdjlmnst]|(?:jus|lors|puis|quoi)?qu)')+(?=.)/,
  it: /^(?:[cdlmnstv]|gl|(?:a|co|da|de|ne|su|be|que)ll|(?:alc|ciasc|ness)?un|anch|com|cos|dov|quest|senz|tutt|mezz|sant)'(?=.)/,
  ca: /^[dlmnst]'(?=.)/,
  tr: AFTER_APOSTROPHE,
  az: AFTER_APOSTROPHE,
  // The article, with the conjunctions and prepositions that are written before it.
  ar: /^[وف]?(?:[بك]?ال|لل)(?=..)/,
};

/** Marks that writers put in or leave out as they please (stress, the dots of ё), and Greek's accent, which endings move. */
const UNSTEADY_MARKS: Readonly<Record<string, RegExp>> = { ru: /\u0301|ё/g, uk: /\u0301/g, el: /[άέήίόύώ]/g };

/**
 * A folded word without the elisions, possessives, particles or articles that `language` writes on to it, and without
 * the underscores that stand for emphasis in plain text.
 */
export function bareWordOf(
  key: string,
  language: string | null,
  isOnPage: (key: string) => boolean = () => false,
): string {
  const word = key.startsWith('_') || key.endsWith('_') ? key.replace(/^_+|(?<!_)_+$/g, '') : key;
  if (language === 'ko') return withoutParticles(word, isOnPage);
  // All that is attached has an apostrophe, but in Arabic.
  const mayHaveAttached = language === 'ar' || word.includes("'");
  const marks = UNSTEADY_MARKS[language ?? ''];
  const bare = mayHaveAttached ? word.replace(ATTACHED[language ?? ''] ?? POSSESSIVE, '') : word;
  return marks ? bare.replace(marks, (marked) => marked.normalize('NFD').slice(0, -1)) : bare;
}
