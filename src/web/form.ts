import { termsTyped } from '../text/lists.js';
import { byId, input } from './dom.js';
import type { Match, Render, Scope } from './generated/graphql.js';

/** The fields by their names, which are also those in a link. */
export type Fields = Record<string, string>;

export interface Asked {
  way: string;
  uri: string;
  words: string[];
  match: Match;
  isLive: boolean;
  view: { scope: Scope; render: Render; select: string | undefined; exclude: string | undefined };
  site: { maxPages: number | undefined; within: string[]; without: string[]; documents: boolean };
}

const DEFAULTS: Fields = { way: 'page', match: 'FORMS', render: 'AUTO' };

export const form = byId<HTMLFormElement>('count-form');

/** Those that are shown, and differ from their defaults. */
export const fieldsOfForm = (): Fields =>
  Object.fromEntries(
    [...new FormData(form)]
      .map(([name, value]) => [name, String(value).trim()])
      .filter(([name = '', value]) => value && value !== DEFAULTS[name]),
  );

export function askedInForm(): Asked {
  const fields = { ...DEFAULTS, ...fieldsOfForm() };
  const { way = '', uri = '', words = '', main, select, exclude, maxPages, within = '', without = '' } = fields;
  return {
    way,
    uri,
    words: termsTyped(words),
    match: fields.match as Match,
    isLive: Boolean(fields.live),
    view: { scope: main ? 'MAIN' : 'PAGE', render: fields.render as Render, select, exclude },
    site: {
      maxPages: maxPages ? Number(maxPages) : undefined,
      within: termsTyped(within),
      without: termsTyped(without),
      documents: Boolean(fields.documents),
    },
  };
}

/** Whether top words are listed with their forms as one. */
export const mergesForms = ({ match }: Pick<Asked, 'match'>): boolean => match === 'FORMS';

/** Shows the fields of the way that is chosen. */
export function arrangeForm(): void {
  const { way } = askedInForm();
  for (const part of form.querySelectorAll<HTMLElement>('[data-for]')) {
    part.hidden = !part.dataset.for?.includes(way);
    for (const field of part.querySelectorAll<HTMLInputElement>('input, textarea')) field.disabled = part.hidden;
  }
  input('live').setAttribute('aria-checked', String(input('live').checked));
  const words = byId<HTMLTextAreaElement>('words');
  words.rows = way === 'list' ? 5 : Math.min(words.value.split('\n').length, 5);
}

export function fillForm(fields: Fields): void {
  for (const field of form.querySelectorAll<HTMLInputElement>('[name]')) {
    const value = fields[field.name] ?? DEFAULTS[field.name] ?? '';
    if (field.type === 'radio' || field.type === 'checkbox') field.checked = field.value === value;
    else field.value = value;
    // An option that changes the count must not be out of sight.
    if (fields[field.name]) field.closest('details')?.setAttribute('open', '');
  }
  arrangeForm();
}
