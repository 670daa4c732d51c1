/**
 * In a stored text, a line break inside a paragraph of plain text. It is a space to a phrase, and a line break to
 * everything else. No other text holds this character.
 */
export const WRAP = '\r';
