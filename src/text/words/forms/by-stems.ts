import { bareWordOf } from './clitics.js';
import type { BaseWords } from './form-index.js';
import { stemmerLanguageOf, stemOf } from './snowball.js';

/** Their words don't change, or as in Japanese are matched by their letters. */
const WITHOUT_ENDINGS = ['zh', 'ja', 'th', 'lo', 'km', 'my'];

export function byStems(language: string | null): BaseWords {
  const baseOf = (key: string, isOnPage: (key: string) => boolean): string =>
    stemOf(bareWordOf(key, language, isOnPage), language);
  return {
    kind: stemmerLanguageOf(language) || WITHOUT_ENDINGS.includes(language ?? '') ? 'stems' : 'none',
    knows: () => false,
    ofPage: ({ table }) => table.keys().map((key) => baseOf(key, (other) => table.count(other) > 0)),
    ofTerm: (key, { baseOfWord }) => baseOf(key, (other) => baseOfWord(other) !== undefined),
  };
}
