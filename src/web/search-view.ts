import type { Client } from '@urql/core';
import { inPlainWords } from './client.js';
import { byId, counted, element, input } from './dom.js';
import type { SearchQuery } from './generated/graphql.js';
import { Complete, Search } from './operations.js';

const TYPING_PAUSE_MS = 200;
const LAST_WORD = /[\p{L}\p{M}\p{N}]{2,}$/u;

type Hit = SearchQuery['search']['hits'][number];

function hitItem({ uri, title, snippet: { text, matches } }: Hit): HTMLElement {
  const link = Object.assign(element('a', title || uri), { href: uri, rel: 'noreferrer' });
  const parts = matches.flatMap(({ start, end }, index) => [
    text.slice(matches[index - 1]?.end ?? 0, start),
    element('mark', text.slice(start, end)),
  ]);
  const snippet = element('p', ...parts, text.slice(matches.at(-1)?.end ?? 0));
  return Object.assign(element('li', link, snippet), { dir: 'auto' });
}

export function setUpSearch(client: () => Client, onSpent: () => void): void {
  const box = input('query');
  let query = '';
  let typing: ReturnType<typeof setTimeout> | undefined;

  async function show(offset: number): Promise<void> {
    const asked = query;
    const { data, error } = await client().query(Search, { query, offset });
    if (asked !== query) return;
    const { totalCount = 0, hits = [], corrections = [] } = data?.search ?? {};
    const corrected = corrections.map(({ from, to }) => ` Showing “${to}” for “${from}”.`).join('');
    byId('search-status').textContent = error
      ? inPlainWords(error)
      : `${counted(totalCount, 'page')} found.${corrected}`;
    byId('hits').replaceChildren(...[...byId('hits').children].slice(0, offset), ...hits.map(hitItem));
    byId('more').hidden = offset + hits.length >= totalCount;
    onSpent();
  }

  async function suggest(): Promise<void> {
    const typed = box.value;
    const prefix = LAST_WORD.exec(typed)?.[0];
    const found = prefix ? (await client().query(Complete, { prefix })).data?.completeWord : [];
    if (typed !== box.value) return;
    byId('completions').replaceChildren(
      ...(found ?? []).map(({ word }) =>
        element(
          'option',
          typed.replace(LAST_WORD, () => word),
        ),
      ),
    );
  }

  byId('search-form').addEventListener('submit', (event) => {
    event.preventDefault();
    query = box.value;
    void show(0);
  });
  byId('more').addEventListener('click', () => show(byId('hits').children.length));
  box.addEventListener('input', () => {
    clearTimeout(typing);
    typing = setTimeout(suggest, TYPING_PAUSE_MS);
  });
}
