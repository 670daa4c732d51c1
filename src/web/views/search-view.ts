import { inPlainWords } from '../client.js';
import { byId, counted, element, input } from '../dom.js';
import { askedInForm } from '../form.js';
import type { SearchQuery } from '../generated/graphql.js';
import { Complete, IndexPage, Search, StartJob } from '../operations.js';
import type { Surroundings } from './result.js';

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

export function setUpSearch(around: Surroundings): void {
  const box = input('query');
  let query = '';
  let typing: ReturnType<typeof setTimeout> | undefined;

  async function show(offset: number): Promise<void> {
    const asked = query;
    const { data, error } = await around.client.query(Search, { query, offset });
    if (asked !== query) return;
    const { totalCount = 0, hits = [], corrections = [] } = data?.search ?? {};
    const corrected = corrections.map(({ from, to }) => ` Showing “${to}” for “${from}”.`).join('');
    const hint = totalCount === 0 ? ' Only indexed pages are searched, and counting a page does not index it.' : '';
    byId('search-status').textContent = error
      ? inPlainWords(error)
      : `${counted(totalCount, 'page')} found.${corrected}${hint}`;
    offerToIndex(totalCount === 0 && !error);
    byId('hits').replaceChildren(...[...byId('hits').children].slice(0, offset), ...hits.map(hitItem));
    byId('more').hidden = offset + hits.length >= totalCount;
    around.onSpent();
  }

  function offerToIndex(isWanted: boolean): void {
    const { way, uri, view, site } = askedInForm();
    const offer = byId('index');
    offer.hidden = !isWanted || !uri;
    offer.textContent = `Index ${way === 'site' ? 'the site at ' : ''}${uri}`;
    offer.onclick = async () => {
      byId('search-status').textContent = 'Indexing…';
      const { error } = await (way === 'site'
        ? around.client.mutation(StartJob, { input: { uri, ...site, render: view.render, index: true } })
        : around.client.mutation(IndexPage, { uri, render: view.render }));
      if (!error && way !== 'site') return show(0);
      byId('search-status').textContent = error
        ? inPlainWords(error)
        : 'The site is being indexed. Search again in a moment.';
      offer.hidden = !error;
    };
  }

  async function suggest(): Promise<void> {
    const typed = box.value;
    const prefix = LAST_WORD.exec(typed)?.[0];
    const found = prefix ? (await around.client.query(Complete, { prefix })).data?.completeWord : [];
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
