/** What the fast splitter knows of a UTF-16 unit: a subset of the Word_Break property of UAX #29. */
export const Kind = {
  /** Anything not listed below. Left to Intl.Segmenter. */
  Complex: 1,
  Letter: 2,
  Digit: 3,
  /** Accents and format characters, which belong to whatever they follow. */
  Mark: 4,
  Underscore: 5,
  Hangul: 6,
  Space: 7,
  /** Never part of a word. */
  Break: 8,
  JoinsLetters: 9,
  JoinsDigits: 10,
  JoinsEither: 11,
  Colon: 12,
} as const;

/** Latin to Armenian, Arabic, Devanagari to Sinhala, Georgian, extended Latin and Greek. */
const ALPHABETS = /[\u0300-\u058f -\u02af\u0620-\u06ff\u0900-\u0dff\u10a0-\u10ff\u1e00-\u1fff]/;

/** The first rule that matches decides. */
const RULES: readonly (readonly [kind: number, pattern: RegExp, within?: RegExp])[] = [
  [Kind.Space, /\s/],
  [Kind.Hangul, /[\uac00-\ud7a3]/],
  [Kind.Letter, /\p{L}/u, ALPHABETS],
  [Kind.Digit, /\p{Nd}/u, ALPHABETS],
  [Kind.Mark, /[\p{M}\u00ad]/u, ALPHABETS],
  [Kind.Mark, /[\u200c\u200e\u200f]/],
  [Kind.Underscore, /_/],
  [Kind.JoinsEither, /['.\u2018\u2019]/],
  [Kind.JoinsDigits, /[,;\u060c]/],
  [Kind.JoinsLetters, /\u00b7/],
  [Kind.Colon, /:/],
  [
    Kind.Break,
    /[!-~¡-©«¬®°±´¶»¿×÷\u061f\u0964\u0965\u200b\u2010-\u2015\u201a-\u2023\u2026\u2030-\u203a€™←-↓、。〈-】！（）？]/,
  ],
];

/** 0 for a unit that has not been met yet. Classifying all of them would take longer than counting a page. */
const KINDS = new Uint8Array(0x10000);

function classify(unit: number): number {
  const character = String.fromCharCode(unit);
  const rule = RULES.find(([, pattern, within]) => (within?.test(character) ?? true) && pattern.test(character));
  KINDS[unit] = rule?.[0] ?? Kind.Complex;
  return KINDS[unit];
}

export const kindOf = (unit: number): number => KINDS[unit] || classify(unit);
