import type { Match } from '../words/terms.js';

export interface MatchFlags {
  case?: boolean;
  forms?: boolean;
  wildcard?: boolean;
}

export function matchOf(flags: MatchFlags): Match {
  if (flags.case) return 'CASE';
  if (flags.forms) return 'FORMS';
  return flags.wildcard ? 'WILDCARD' : 'WORD';
}

/** A remark for each term whose `*` was not meant to stand for itself, most likely. */
export function literalWildcardRemarks(words: readonly string[], match: Match): string[] {
  if (match === 'WILDCARD') return [];
  return words.filter((word) => word.includes('*')).map((word) => `${word}: the * was taken literally; see --wildcard`);
}
