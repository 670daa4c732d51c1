import type { Render, ViewArguments } from '../pages/view.js';

export interface ViewFlags {
  main?: boolean;
  render?: Lowercase<Render>;
  select?: string;
  exclude?: string;
}

export function viewArgumentsOf({ main, render = 'auto', select, exclude }: ViewFlags): ViewArguments {
  return { scope: main ? 'MAIN' : 'PAGE', render: render.toUpperCase() as Render, select, exclude };
}
