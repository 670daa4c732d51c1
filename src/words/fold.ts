/** Letters that normalisation leaves alone and that have no special case: ASCII, most of Latin-1, Cyrillic, Han, Hangul. */
const NEEDS_MORE_THAN_LOWER_CASE = /[^ -~À-Þà-ÿЀ-џ\u4e00-\u9fff\uac00-\ud7a3]/;
/** The commonest words that do need more: `don’t`, `l’été`, `Straße`. */
const NOT_WESTERN = /[^ -~À-ÿ\u2019]/;
const INVISIBLE = /\p{Default_Ignorable_Code_Point}/gu;
const VARIANT = /i\u0307|[ςß\u2018\u2019\u02bc]/g;
const USUAL_FORM: Readonly<Record<string, string>> = { 'i\u0307': 'i', ς: 'σ', ß: 'ss' };
const MAX_STACKED_MARKS = 64;
const STACKED_MARKS = new RegExp(`[\\p{M}\\uff9e\\uff9f]{${MAX_STACKED_MARKS}}`, 'gu');
const MARK_BARRIER = '\u034f';

/** The form in which words are compared: compatibility forms, letter case and invisible characters don't matter, accents do. */
export function fold(word: string): string {
  if (!NEEDS_MORE_THAN_LOWER_CASE.test(word)) return word.toLowerCase();
  if (!NOT_WESTERN.test(word)) return word.toLowerCase().replaceAll('\u2019', "'").replaceAll('ß', 'ss');
  const visible = normalize(word).toLowerCase().replace(INVISIBLE, '');
  // Dropping a character can bring a letter and its accent together, hence the second normalisation.
  return normalize(visible.replace(VARIANT, (variant) => USUAL_FORM[variant] ?? "'"));
}

function normalize(word: string): string {
  if (word.length < MAX_STACKED_MARKS) return word.normalize('NFKC');
  // Sorting a letter's accents takes quadratic time, so absurd stacks of them are sorted in parts.
  return word.replace(STACKED_MARKS, `$&${MARK_BARRIER}`).normalize('NFKC').replaceAll(MARK_BARRIER, '');
}
