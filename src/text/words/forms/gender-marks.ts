// German writes one word for all genders as "Lehrer*innen", "Lehrer:in" or "Lehrer_innen".

const MARK = /(?<=\p{L}{3})[*:](?=[iI]n(?:nen)?(?![\p{L}\p{N}]))/gu;
const MARKED = /^(\p{L}{3,})_in(?:nen)?$/u;

/** The text at the same length, with each mark as an underscore, which parts no word. */
export const withJoinedGenders = (text: string): string => text.replace(MARK, '_');

/** The nouns that a folded word with such a mark stands for, the feminine first: "Ärztin", and "Ärzte" or "Arzt". */
export function gendersOf(key: string): string[] | undefined {
  const stem = key.includes('_') ? MARKED.exec(key)?.[1] : undefined;
  return stem === undefined ? undefined : [`${stem}in`, stem, `${stem}e`];
}
