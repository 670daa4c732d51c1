import type { Client } from '@urql/core';
import type { BandTotal } from '../../text/analysis/bands/pricing.js';
import { byId, element } from '../dom.js';
import type { Fields } from '../form.js';
import type { WatchInput } from '../generated/graphql.js';
import { clearProblem } from './problem.js';

/** The bands of what is on show, what was taken from each memory, and any doubts about those. */
export interface LoadedBands {
  bands: BandTotal[];
  bandsByPage?: { uri: string; bands: BandTotal[] }[];
  memories: { name: string; summary: string }[];
  warnings: string[];
}

export type BandLoader = (against: { memory: string[]; targetLanguage: string | undefined }) => Promise<LoadedBands>;

/** What a view of a result has from the rest of the page. */
export interface Surroundings {
  client: Client;
  credential: string;
  /** Lets the translator's card make a quote of what is on show. */
  offerQuote(load: BandLoader): void;
  /** Lets the visitor store a watch of what is on show. */
  offerWatch(asked: Omit<WatchInput, 'everySeconds'>): void;
  onSpent(): void;
  /** Asks again with some fields changed. */
  retry(changes: Fields): void;
}

export interface Notice {
  message: string;
  mend?: [label: string, changes: Fields] | undefined | false;
}

export const USE_WILDCARDS: Notice['mend'] = ['Use wildcards', { match: 'WILDCARD' }];

export function clearResult(title: string, status: string): void {
  clearProblem();
  for (const id of ['connection', 'facts', 'warnings']) byId(id).replaceChildren();
  for (const part of byId('result').querySelectorAll<HTMLElement>('.card, progress, #csv, #cancel, #keep-form'))
    part.hidden = true;
  byId('status').textContent = status;
  byId('title').textContent = title;
  byId('result').hidden = false;
}

export function showNotices(notices: Notice[], { retry }: Surroundings): void {
  byId('warnings').replaceChildren(
    ...notices.map(({ message, mend }) => {
      const button = mend && element('button', mend[0]);
      if (button) button.onclick = () => retry(mend[1]);
      return element('li', element('span', message), button || '');
    }),
  );
}

export const languageName = (tag: string): string => new Intl.DisplayNames('en', { type: 'language' }).of(tag) ?? tag;
