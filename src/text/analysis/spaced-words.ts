import { countWords } from '../words/splitting/split-words.js';

/** Chinese and Japanese characters with their punctuation and full-width forms, as word processors tell them. */
const COUNTED_SINGLY = /[\p{sc=Han}\u3001-\u312f\u31f0-\u31ff\ufe30-\ufe4f\uff01-\uff9f]/uy;
const FIRST_COUNTED_SINGLY = 0x2e80;
/** Thai, Lao, Burmese and Khmer. */
const BY_DICTIONARY = /[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff][\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u200b]*/y;
const FIRST_BY_DICTIONARY = 0x0e00;
const [SPACE, EN_DASH, EM_DASH] = [0x20, 0x2013, 0x2014];
const ATTACHES = /[\p{M}\uff9e\uff9f]/uy;

function isAt(pattern: RegExp, text: string, at: number): boolean {
  pattern.lastIndex = at;
  return pattern.test(text);
}

/**
 * Runs between white space and dashes, one for each Chinese or Japanese character, and the dictionary's words in Thai
 * and its like, in a part of a tidied text.
 */
export function spacedWordsIn(text: string, start = 0, end = text.length): number {
  let words = 0;
  let isInWord = false;
  for (let at = start; at < end; at++) {
    const unit = text.charCodeAt(at);
    if (unit <= SPACE || unit === EN_DASH || unit === EM_DASH) {
      isInWord = false;
    } else if (unit >= FIRST_BY_DICTIONARY && isAt(BY_DICTIONARY, text, at)) {
      const runEnd = Math.min(BY_DICTIONARY.lastIndex, end);
      // Its first word goes on what is before it, such as a bracket.
      words += Math.max(countWords(text.slice(at, runEnd)), 1) - Number(isInWord);
      at = runEnd - 1;
      isInWord = true;
    } else if (unit < FIRST_COUNTED_SINGLY || !(isAt(COUNTED_SINGLY, text, at) || isAt(ATTACHES, text, at))) {
      if (!isInWord) words++;
      isInWord = true;
    } else if (isAt(ATTACHES, text, at)) {
      at = ATTACHES.lastIndex - 1;
    } else {
      at = COUNTED_SINGLY.lastIndex - 1;
      words++;
      isInWord = false;
    }
  }
  return words;
}
