import { digestOf } from '../base/digest.js';
import type { Part } from '../text/formats/read-view.js';
import { checkSelector } from '../text/formats/tree/check-selector.js';

export const RENDERS = ['AUTO', 'NEVER', 'ALWAYS'] as const;
export type Render = (typeof RENDERS)[number];

export interface ViewArguments {
  scope?: Part['scope'] | undefined;
  render?: Render | undefined;
  select?: string | null | undefined;
  exclude?: string | null | undefined;
}

/** What a caller asks of a page. Made once from the arguments, and handed on whole. */
export interface View extends Readonly<Part> {
  readonly render: Render;
  /** Equal for equal views. It names the view in every cache and loader that is asked by address. */
  readonly key: string;
  /** The same without `render`: it names the view's text within one copy of a page, plain or rendered. */
  readonly textKey: string;
}

export function viewOf({ scope = 'PAGE', render = 'AUTO', ...given }: ViewArguments): View {
  const [select, exclude] = [given.select ?? undefined, given.exclude ?? undefined];
  if (select !== undefined) checkSelector('select', select);
  if (exclude !== undefined) checkSelector('exclude', exclude);
  const textKey = select || exclude ? `${scope}-${digestOf(JSON.stringify([select, exclude]))}` : scope;
  return { scope, render, select, exclude, textKey, key: render === 'AUTO' ? textKey : `${textKey}-${render}` };
}

export const hasSelectors = (view: View): boolean => view.textKey !== view.scope;

/** The view that every stored page has. */
export const WHOLE_PAGE = viewOf({});
