/**
 * In a stored text, a line break inside a paragraph of plain text or a PDF. It is a space to a phrase, and a line break to
 * everything else. No other text holds this character.
 */
export const WRAP = '\r';

const UNSPACED =
  '[\\p{scx=Han}\\p{scx=Hiragana}\\p{scx=Katakana}\\p{sc=Thai}\\p{sc=Lao}\\p{sc=Khmer}\\p{sc=Myanmar}，！？]';
const HAS_UNSPACED = new RegExp(UNSPACED, 'u');
const WRAP_IN_UNSPACED = new RegExp(`(?<=${UNSPACED})${WRAP}(?=${UNSPACED})`, 'u');

/** Whether it has any of the scripts that are written without spaces, and so are wrapped anywhere. */
export const hasUnspacedScript = (text: string): boolean => HAS_UNSPACED.test(text);

/** Whether a line break between these characters stands for nothing, and not for a space. */
export const mayBreakWord = (before = '', after = ''): boolean => hasUnspacedScript(before) && hasUnspacedScript(after);

/** A stretch of a text as one line. */
export const unwrapped = (text: string): string =>
  text.includes(WRAP) ? text.split(WRAP_IN_UNSPACED).join('').replaceAll(WRAP, ' ') : text;

export const mayHaveBrokenWords = (text: string): boolean => text.includes(WRAP) && WRAP_IN_UNSPACED.test(text);
