import type { ViewArguments } from '../pages/view.js';

export interface ViewFlags {
  main?: boolean;
}

export function viewArgumentsOf({ main }: ViewFlags): ViewArguments {
  return { scope: main ? 'MAIN' : 'PAGE' };
}
