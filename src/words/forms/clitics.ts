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

/** A folded word without the elisions, possessives, particles or articles that `language` writes on to it. */
export function bareWordOf(
  key: string,
  language: string | null,
  isOnPage: (key: string) => boolean = () => false,
): string {
  if (language === 'ko') return withoutParticles(key, isOnPage);
  return key.replace(ATTACHED[language ?? ''] ?? POSSESSIVE, '');
}
