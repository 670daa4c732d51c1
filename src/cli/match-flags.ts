import type { Match } from '../text/words/terms.js';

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
