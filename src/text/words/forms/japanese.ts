/** What may follow a stem, as a pattern that takes in its auxiliaries too. */
export interface Conjugation {
  stem: string;
  endings: RegExp;
}

const ADJECTIVE = '(?:い|かった(?:ら|り)?|ければ|かろう|く(?:て|な(?:い|かった|くて?|ければ))?)';
const POLITE = `(?:ま(?:す|した|して|せん(?:でした)?|しょう)|ながら|なさい|た${ADJECTIVE}|(?=、))`;
const NEGATIVE = `(?:な${ADJECTIVE}|ずに?)`;
const PAST = '(?:た[らり]?|て)';
/** As a verb that ends in -iru or -eru goes on, which passives and causatives are too. */
const AFTER_VOWEL = `(?:${POLITE}|${NEGATIVE}|${PAST}|る|れば|よう)`;

/** `row` has the stem's last syllable with a, i, u, e and o. */
function fiveGrade([a, i, u, e, o]: string, past: string): string {
  return `${a}(?:${NEGATIVE}|(?:せられ|[れせ])${AFTER_VOWEL})|${i}${POLITE}|${u}|${e}ば|${o}う|${past}`;
}

const VOICED_PAST = '(?:だ[らり]?|で)';
const SURU = { す: 'る|れば', し: `${POLITE}|な${ADJECTIVE}|${PAST}|よう`, さ: `[れせ]${AFTER_VOWEL}` };

/** Each with what its stem must end in. */
const CLASSES = (
  [
    [/[\p{sc=Han}いきぎしじちにひびみりえけげせぜてでねへべめれ]$/u, `(?:させられ|られ|させ)?${AFTER_VOWEL}`],
    [/[^行]$/, fiveGrade('かきくけこ', `い${PAST}`)],
    [/行$/, fiveGrade('かきくけこ', `っ${PAST}`)],
    [/./, fiveGrade('がぎぐげご', `い${VOICED_PAST}`)],
    [/./, fiveGrade('さしすせそ', `し${PAST}`)],
    [/[^行]$/, fiveGrade('たちつてと', `っ${PAST}`)],
    [/死$/, fiveGrade('なにぬねの', `ん${VOICED_PAST}`)],
    [/./, fiveGrade('ばびぶべぼ', `ん${VOICED_PAST}`)],
    [/./, fiveGrade('まみむめも', `ん${VOICED_PAST}`)],
    [/[^行]$/, fiveGrade('らりるれろ', `っ${PAST}`)],
    [/[^行]$/, fiveGrade('わいうえお', `っ${PAST}`)],
    // 行った is far more often of 行く than of 行う.
    [/行$/, fiveGrade('わいうえお', '(?!)')],
    [/./, ADJECTIVE],
    [
      /[\p{sc=Han}\p{sc=Katakana}ー]$/u,
      Object.entries(SURU)
        .map(([first, rest]) => `${first}(?:${rest})`)
        .join('|'),
    ],
  ] as const
).map(([stemEnd, endings]) => ({ stemEnd, endings: new RegExp(endings, 'y'), whole: new RegExp(`^(?:${endings})$`) }));

const BARE_SURU = Object.entries(SURU).map(([stem, endings]) => ({ stem, endings: new RegExp(endings, 'y') }));
const JAPANESE_WORD = /^[\p{sc=Han}\p{sc=Katakana}\p{sc=Hiragana}ー]{1,20}\p{sc=Hiragana}$/u;
/** One kana alone starts too many other words. */
const ENOUGH_OF_A_STEM = /^(?:\p{sc=Han}|..)/u;

/** Every way to read a folded term as a form of a Japanese verb or adjective. A page seldom has the forms of a wrong one. */
export function conjugationsOf(term: string): Conjugation[] {
  if (!JAPANESE_WORD.test(term)) return [];
  if (CLASSES.at(-1)?.whole.test(term)) return BARE_SURU;
  return [...term].flatMap((_, length) => {
    const [stem, ending] = [term.slice(0, length), term.slice(length)];
    const fitting = CLASSES.filter(({ stemEnd, whole }) => stemEnd.test(stem) && whole.test(ending));
    return ENOUGH_OF_A_STEM.test(stem) ? fitting.map(({ endings }) => ({ stem, endings })) : [];
  });
}
