import { addressesIn } from '../base/lists.js';
import { connect } from './client.js';
import { byId, counted, input } from './dom.js';
import { arrangeForm, askedInForm, type Fields, fieldsOfForm, fillForm, form } from './form.js';
import { JobView } from './job-view.js';
import { Quota, StartJob } from './operations.js';
import { PageView } from './page-view.js';
import { type Surroundings, showProblem } from './result.js';
import { setUpSearch } from './search-view.js';

const NOUN_OF_POOL = new Map([
  ['count', 'count'],
  ['download', 'download'],
  ['search', 'search request'],
]);
const SHARE_LABEL = byId('share').textContent;

function start(): void {
  const around: Surroundings = { client: connect(''), onSpent: showQuota, retry };
  let view: { stop(): void } | undefined;
  let asks = 0;

  async function showQuota(): Promise<void> {
    const { data } = await around.client.query(Quota, {});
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

  /** Without a job it counts the page in the form. */
  function show(job?: string): void {
    // In the fragment, the question stays out of servers' logs.
    const link = `#${new URLSearchParams({ ...fieldsOfForm(), ...(job && { job }) })}`;
    history.replaceState(null, '', link);
    Object.assign(byId('share'), { href: link, textContent: SHARE_LABEL });
    const asked = askedInForm();
    view?.stop();
    view = job ? new JobView(around, job, asked.uri || 'A list of pages') : new PageView(around, asked);
  }

  async function count(): Promise<void> {
    const ask = ++asks;
    const { way, uri, words, match, view: part, site } = askedInForm();
    if (way === 'page') return uri ? show() : undefined;
    const what = way === 'list' ? { uris: addressesIn(input('uris').value) } : { uri, ...site };
    const { data, error } = await around.client.mutation(StartJob, { input: { ...what, ...part, words, match } });
    if (ask !== asks) return;
    if (data) show(data.startSiteCount.id);
    // What is on show stays: it may be the count that was to be improved on.
    else if (error) showProblem(error, byId('result').hidden === true);
  }

  function retry(changes: Fields): void {
    fillForm({ ...fieldsOfForm(), ...changes });
    form.requestSubmit();
  }

  /** A link opens a job, but never starts one. */
  function showLinked(): void {
    const job = new URLSearchParams(location.hash.slice(1)).get('job');
    const { way, uri } = askedInForm();
    if (job) show(job);
    else if (way === 'page' && uri) show();
  }

  function followLink(): void {
    fillForm(Object.fromEntries(new URLSearchParams(location.hash.slice(1))));
    showLinked();
  }

  form.addEventListener('submit', (event) => {
    event.preventDefault();
    void count();
  });
  form.addEventListener('input', arrangeForm);
  form.addEventListener('change', ({ target }) => {
    const { name } = target as HTMLInputElement;
    if (['match', 'main', 'live', 'render'].includes(name) && askedInForm().way === 'page') void count();
  });
  byId('words').addEventListener('keydown', (event) => {
    if (event.key !== 'Enter' || event.shiftKey || event.isComposing) return;
    event.preventDefault();
    form.requestSubmit();
  });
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
    around.client = connect(input('credential').value.trim());
    byId('problem').textContent = '';
    showLinked();
    void showQuota();
  });
  addEventListener('hashchange', followLink);
  setUpSearch(around);
  followLink();
  void showQuota();
}

start();
