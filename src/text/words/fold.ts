/** Letters that normalisation leaves alone and that have no special case: ASCII, most of Latin-1, Cyrillic, Han, Hangul. */
const NEEDS_MORE_THAN_LOWER_CASE = /[^ -~À-Þà-ÿЀ-џ\u4e00-\u9fff\uac00-\ud7a3]/;
/** The commonest words that do need more: `don’t`, `l’été`, `Straße`. */
const NOT_WESTERN = /[^ -~À-ÿ\u2019]/;
/** Invisible characters, and the marks that writers may leave out: Hebrew points and cantillation, Arabic vowels, the tatweel. */
const OPTIONAL =
  /\p{Default_Ignorable_Code_Point}|[\u0591-\u05bd\u05bf\u05c1\u05c2\u05c4\u05c5\u05c7]|\u0640|[\u064b-\u0652\u0670]/gu;
const LETTER_VARIANT = /i\u0307|[ςß]/g;
const USUAL_LETTER: Readonly<Record<string, string>> = { 'i\u0307': 'i', ς: 'σ', ß: 'ss' };
/** NFKC has made U+2010 of the non-breaking hyphen. */
const SIGN_VARIANT = /[\u2010\u2018\u2019\u02bc]/g;
const PLAIN_CAPITAL_I = /I(?!\p{M})/gu;
const MAX_STACKED_MARKS = 64;
const STACKED_MARKS = new RegExp(`[\\p{M}\\uff9e\\uff9f]{${MAX_STACKED_MARKS}}`, 'gu');
const MARK_BARRIER = '\u034f';
/** A Vietnamese syllable whose tone mark may stand on either of two vowels, with the mark on the second. */
const TONE_SECOND = /o[àáảãạèéẻẽẹ]|u[ỳýỷỹỵ]/i;
const SYLLABLE_WITH_TONE_SECOND = new RegExp(
  `(?<![\\p{L}\\p{M}])(?:ng|[ckgnpt]h|tr|[bdđghlmnrstvx])?(?:${TONE_SECOND.source})(?![\\p{L}\\p{M}])`,
  'giu',
);

/** The form in which words are compared: compatibility forms, letter case and invisible characters don't matter, accents do. */
export function fold(word: string): string {
  if (!NEEDS_MORE_THAN_LOWER_CASE.test(word)) return withToneFirst(word.toLowerCase());
  if (!NOT_WESTERN.test(word)) return withToneFirst(word.toLowerCase().replaceAll('\u2019', "'").replaceAll('ß', 'ss'));
  const visible = withUsualSigns(normalize(word).toLowerCase());
  // Dropping a character can bring a letter and its accent together, hence the second normalisation.
  return withToneFirst(normalize(visible.replace(LETTER_VARIANT, (variant) => USUAL_LETTER[variant] ?? variant)));
}

export function foldKeepingCase(word: string): string {
  return withToneFirst(NEEDS_MORE_THAN_LOWER_CASE.test(word) ? normalize(withUsualSigns(normalize(word))) : word);
}

/** Folds all but the capital I, whose small letter depends on the page's language. */
export function foldKeepingI(word: string): string {
  return word.includes('I') ? word.split(PLAIN_CAPITAL_I).map(fold).join('I') : fold(word);
}

/** Turkish or Azerbaijani text, at the same length, in a form that `fold` treats rightly. */
export const withDotlessI = (text: string): string => text.replace(PLAIN_CAPITAL_I, 'ı');

function withToneFirst(word: string): string {
  if (!TONE_SECOND.test(word)) return word;
  return word.replace(SYLLABLE_WITH_TONE_SECOND, (syllable) =>
    syllable
      .normalize('NFD')
      .replace(/(.)(\p{M})$/u, '$2$1')
      .normalize(),
  );
}

function withUsualSigns(word: string): string {
  return word.replace(OPTIONAL, '').replace(SIGN_VARIANT, (sign) => (sign === '\u2010' ? '-' : "'"));
}

function normalize(word: string): string {
  if (word.length < MAX_STACKED_MARKS) return word.normalize('NFKC');
  // Sorting a letter's accents takes quadratic time, so absurd stacks of them are sorted in parts.
  return word.replace(STACKED_MARKS, `$&${MARK_BARRIER}`).normalize('NFKC').replaceAll(MARK_BARRIER, '');
}
