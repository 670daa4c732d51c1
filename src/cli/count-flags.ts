import type { PageArguments } from '../pages/input.js';
import type { Render } from '../pages/view.js';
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

export interface ViewFlags {
  main?: boolean;
  render?: Lowercase<Render>;
  select?: string;
  exclude?: string;
  header?: [name: string, value: string][];
}

export function viewArgumentsOf({
  main,
  render = 'auto',
  select,
  exclude,
  header,
}: ViewFlags): Omit<PageArguments, 'uri'> {
  return { scope: main ? 'MAIN' : 'PAGE', render: render.toUpperCase() as Render, select, exclude, headers: header };
}
