/*
 * Two kinds of keys are listed like words, with postings of their own, and can't be mistaken for words:
 *
 *   =<joined> <compound>   a compound such as wi-fi, which counts as two words
 *   ^<language>            the pages with lines in that language
 */
export const compoundKey = (joined: string, compound: string): string => `=${joined} ${compound}`;
export const languageKey = (language: string): string => `^${language}`;

export const isAliasKey = (key: string): boolean => /^[=^]/.test(key);

const ACCENTS = /(?<=[\p{sc=Latin}\p{sc=Greek}е])[\u0300-\u036f]+/gu;
/** Letters that Unicode does not take apart, as they are typed on a keyboard without them. */
const TYPED_AS: Readonly<Record<string, string>> = {
  ø: 'o',
  đ: 'd',
  ð: 'd',
  ł: 'l',
  ħ: 'h',
  ı: 'i',
  æ: 'ae',
  œ: 'oe',
  þ: 'th',
};

/** For a folded word. Marks that are no accents to their readers stay, as in й and in Hindi. */
export function withoutAccents(key: string): string {
  if (/^[ -~]*$/.test(key)) return key;
  return key
    .normalize('NFD')
    .replace(ACCENTS, '')
    .normalize('NFC')
    .replace(/[øđðłħıæœþ]/g, (letter) => TYPED_AS[letter] ?? letter);
}
