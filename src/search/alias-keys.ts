/*
 * Besides its own key, a word is listed under keys that no word can have. The stores treat them as words, so each has
 * postings and can be found by a scan for its start:
 *
 *   =<plain> <word>             its spelling without accents or attachments, a name between its dots or underscores,
 *                               a compound without its hyphens, or in Chinese and the like what is left of it from
 *                               any character on
 *   ~<stem> <language> <word>   its stem, or that of its lemma or its last part, for the lines in that language
 *   ^<language>                 the pages whose stems are of that language
 */
export const plainKey = (plain: string, word: string): string => `=${plain} ${word}`;
export const aliasKey = (stem: string, language: string, word: string): string => `~${stem} ${language} ${word}`;
export const languageKey = (language: string): string => `^${language}`;

export const isAliasKey = (key: string): boolean => /^[=~^]/.test(key);
export const wordOfAlias = (key: string): string => key.slice(key.lastIndexOf(' ') + 1);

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
