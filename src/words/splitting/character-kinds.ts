/** What the fast splitter knows of a UTF-16 unit: a subset of the Word_Break property of UAX #29. */
export const Kind = {
  /** Anything not listed below. Left to Intl.Segmenter. */
  Complex: 0,
  Letter: 1,
  Digit: 2,
  /** Accents and format characters, which belong to whatever they follow. */
  Mark: 3,
  Underscore: 4,
  Hangul: 5,
  Space: 6,
  /** Never part of a word. */
  Break: 7,
  JoinsLetters: 8,
  JoinsDigits: 9,
  JoinsEither: 10,
} as const;

/** Latin to Armenian, Arabic, Devanagari to Sinhala, Georgian, extended Latin and Greek. */
const ALPHABETS = /[\u0300-\u058f -\u02af\u0620-\u06ff\u0900-\u0dff\u10a0-\u10ff\u1e00-\u1fff]/;
const LAST_TESTED = 0x3011;

/** The first rule that matches decides. */
const RULES: readonly (readonly [kind: number, pattern: RegExp, within?: RegExp])[] = [
  [Kind.Space, /\s/],
  [Kind.Letter, /\p{L}/u, ALPHABETS],
  [Kind.Digit, /\p{Nd}/u, ALPHABETS],
  [Kind.Mark, /[\p{M}\u00ad]/u, ALPHABETS],
  [Kind.Mark, /[\u200c\u200e\u200f]/],
  [Kind.Underscore, /_/],
  [Kind.JoinsEither, /['.\u2018\u2019]/],
  [Kind.JoinsDigits, /[,;\u060c]/],
  [Kind.JoinsLetters, /[:\u00b7]/],
  [
    Kind.Break,
    /[!-~¡-©«¬®°±´¶»¿×÷\u061f\u0964\u0965\u200b\u2010-\u2015\u201a-\u2023\u2026\u2030-\u203a€™←-↓、。〈-】]/,
  ],
];

function classify(): Uint8Array {
  const kinds = new Uint8Array(0x10000);
  for (let unit = 0; unit <= LAST_TESTED; unit++) {
    const character = String.fromCharCode(unit);
    const rule = RULES.find(([, pattern, within]) => (within?.test(character) ?? true) && pattern.test(character));
    kinds[unit] = rule?.[0] ?? Kind.Complex;
  }
  kinds.fill(Kind.Hangul, 0xac00, 0xd7a4);
  kinds[0xfeff] = Kind.Space;
  for (const character of '！（）？') kinds[character.charCodeAt(0)] = Kind.Break;
  // Releases of ICU disagree on whether a colon joins letters, so ask the one at hand.
  const [first] = new Intl.Segmenter('en', { granularity: 'word' }).segment('a:a');
  if (first?.segment === 'a') kinds[':'.charCodeAt(0)] = Kind.Break;
  return kinds;
}

export const KINDS: Readonly<Uint8Array> = classify();
