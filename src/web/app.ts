import { connect } from './client.js';
import { CountView } from './count-view.js';
import { byId, counted, input } from './dom.js';
import { Quota } from './operations.js';
import { setUpSearch } from './search-view.js';

const NOUN_OF_POOL = new Map([
  ['count', 'count'],
  ['download', 'download'],
  ['search', 'search request'],
]);
const SHARE_LABEL = byId('share').textContent;

function start(): void {
  let client = connect('');
  let view: CountView | undefined;

  async function showQuota(): Promise<void> {
    const { data } = await client.query(Quota, {});
    const parts = [...NOUN_OF_POOL].flatMap(([pool, noun]) => {
      const left = data?.rateLimit.filter((rule) => rule.pool === pool).map(({ remaining }) => remaining) ?? [];
      return left.length > 0 ? counted(Math.min(...left), noun) : [];
    });
    byId('quota').textContent = !data
      ? ''
      : parts.length > 0
        ? `Left in your quota: ${parts.join(', ')}.`
        : 'No quota applies to you.';
  }

  function count(): void {
    const [uri, typed, isMain, isLive] = [
      input('uri').value,
      input('words').value,
      input('main').checked,
      input('live').checked,
    ];
    input('live').setAttribute('aria-checked', String(isLive));
    if (!uri.trim()) return;
    // In the fragment, the question stays out of servers' logs.
    const link = `#${new URLSearchParams({ uri, words: typed, ...(isMain && { main: '1' }), ...(isLive && { live: '1' }) })}`;
    history.replaceState(null, '', link);
    Object.assign(byId('share'), { href: link, textContent: SHARE_LABEL });
    const words = typed
      .split(/[,，、،]/)
      .map((word) => word.trim())
      .filter(Boolean);
    view?.stop();
    view = new CountView(client, { uri, words, scope: isMain ? 'MAIN' : 'PAGE', isLive }, showQuota);
    view.start();
  }

  function followLink(): void {
    const shared = new URLSearchParams(location.hash.slice(1));
    input('uri').value = shared.get('uri') ?? '';
    input('words').value = shared.get('words') ?? '';
    input(shared.has('main') ? 'main' : 'whole').checked = true;
    input('live').checked = shared.has('live');
    count();
  }

  byId('count-form').addEventListener('submit', (event) => {
    event.preventDefault();
    count();
  });
  for (const id of ['whole', 'main', 'live']) byId(id).addEventListener('change', count);
  byId('share').addEventListener('click', async (event) => {
    event.preventDefault();
    // There is no clipboard on a plain-http page.
    const isCopied = await navigator.clipboard?.writeText(location.href).then(
      () => true,
      () => false,
    );
    byId('share').textContent = isCopied ? 'Link copied' : 'Copy the link from the address bar';
  });
  byId('credential').addEventListener('change', () => {
    client = connect(input('credential').value.trim());
    count();
    void showQuota();
  });
  addEventListener('hashchange', followLink);
  setUpSearch(() => client, showQuota);
  followLink();
  void showQuota();
}

start();
