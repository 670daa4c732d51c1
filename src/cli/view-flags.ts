import type { PageArguments } from '../pages/input.js';
import type { Render } from '../pages/view.js';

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
