import type { Warning } from '../formats/warning.js';
import { hasUnspacedScript } from '../words/splitting/wrap.js';
import type { Match } from '../words/terms.js';
import type { Count } from './counter.js';

const LITERAL_WILDCARD: Warning = {
  code: 'LITERAL_WILDCARD',
  message: 'The * was looked for as it stands; it is a wildcard only with match: WILDCARD',
};

/** The reasons to doubt one count: its page's, and its term's own. */
export function warningsOfCount(
  { count, basis }: Pick<Count, 'count' | 'basis'>,
  word: string,
  match: Match,
): Warning[] {
  return count === 0 && match !== 'WILDCARD' && word.includes('*')
    ? [...basis.warnings, LITERAL_WILDCARD]
    : basis.warnings;
}

/** Whether only a search of the page can tell all the reasons to doubt a term's count. */
export const mayStandInsideWords = (key: string, match: Match): boolean =>
  (match === 'WORD' || match === 'CASE') && hasUnspacedScript(key);

export function insideWordsWarningsOf(key: string, times: number): Warning[] {
  const message = `${key} also stands inside longer words (${times}), which only match: FORMS counts`;
  return times > 0 ? [{ code: 'INSIDE_WORDS', message }] : [];
}
