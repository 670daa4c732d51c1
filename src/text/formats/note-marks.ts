const ENDS_IN_THREE_LETTERS = /(?:\p{L}\p{M}*){3}$/u;
const NOTE_MARK = /^\P{L}*(?:(?:TM|SM|R)\P{L}*)?$/u;
/** Enough for three letters with their marks. */
export const WORD_END_LENGTH = 12;

/** After fewer letters, raised text is an exponent. */
export const mayTakeNoteMark = (before: string): boolean => ENDS_IN_THREE_LETTERS.test(before.slice(-WORD_END_LENGTH));

/** Other raised text, such as the ending of an ordinal, is part of its word. */
export const isNoteMark = (raised: string): boolean => NOTE_MARK.test(raised);

/** For a text that has no markup. */
export const raisedAfter = (before: string, raised: string): string =>
  mayTakeNoteMark(before) && isNoteMark(raised) ? ` ${raised} ` : raised;
