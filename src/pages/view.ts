export type Scope = 'PAGE' | 'MAIN';

export interface ViewArguments {
  scope?: Scope | undefined;
}

/** What a caller asks of a page. Made once from the arguments, and handed on whole. */
export interface View {
  readonly scope: Scope;
  /** Equal for equal views. It names the view in every cache and loader, and in stored pages. */
  readonly key: string;
}

export function viewOf({ scope = 'PAGE' }: ViewArguments): View {
  return { scope, key: scope };
}

/** The view that every stored page has, and that search uses. */
export const WHOLE_PAGE = viewOf({});
