import type { WordTable } from '../words/table/word-table.js';
import { spacedWordsIn } from './spaced-words.js';

export interface TextStatistics {
  /** Unicode code points. A line break counts as one space. */
  characters: number;
  charactersWithoutSpaces: number;
  spacedWords: number;
  readingSeconds: number;
}

/** Usual figures for adults reading silently. Chinese and Japanese are reckoned in characters. */
const WORDS_PER_MINUTE = 238;
const CHARACTERS_PER_MINUTE = new Map([
  ['zh', 300],
  ['ja', 400],
]);
const SPACE = 0x20;
const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const LAST_SINGLE_UNIT = 0xffff;

export function charactersIn(text: string): number {
  let characters = 0;
  for (let at = 0; at < text.length; characters++) at += (text.codePointAt(at) ?? 0) > LAST_SINGLE_UNIT ? 2 : 1;
  return characters;
}

/** `text` is a page's tidied text, whose only white space is spaces and line breaks. */
export function statisticsOf(text: string, table: WordTable, language: string | null): TextStatistics {
  const characters = charactersIn(text);
  let spaces = 0;
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    if (unit === SPACE || unit === LINE_FEED || unit === CARRIAGE_RETURN) spaces++;
  }
  const charactersWithoutSpaces = characters - spaces;
  const characterRate = CHARACTERS_PER_MINUTE.get(language ?? '');
  const minutes = characterRate ? charactersWithoutSpaces / characterRate : table.totalWords / WORDS_PER_MINUTE;
  return {
    characters,
    charactersWithoutSpaces,
    spacedWords: spacedWordsIn(text),
    readingSeconds: Math.ceil(minutes * 60),
  };
}
