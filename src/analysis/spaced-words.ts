/** Chinese and Japanese characters with their punctuation and full-width forms, as word processors tell them. */
const COUNTED_SINGLY = /[\p{sc=Han}\u3001-\u312f\u31f0-\u31ff\ufe30-\ufe4f\uff01-\uff9f]/uy;
const FIRST_COUNTED_SINGLY = 0x2e80;
const SPACE = 0x20;
const ATTACHES = /[\p{M}\uff9e\uff9f]/uy;

function isAt(pattern: RegExp, text: string, at: number): boolean {
  pattern.lastIndex = at;
  return pattern.test(text);
}

/** Runs between white space, and one for each Chinese or Japanese character, in a part of a tidied text. */
export function spacedWordsIn(text: string, start = 0, end = text.length): number {
  let words = 0;
  let isInWord = false;
  for (let at = start; at < end; at++) {
    const unit = text.charCodeAt(at);
    if (unit <= SPACE) {
      isInWord = false;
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
