import { addressesIn } from '../text/lists.js';
import { connect } from './client.js';
import { byId, counted, input } from './dom.js';
import { arrangeForm, askedInForm, type Fields, fieldsOfForm, fillForm, form } from './form.js';
import { Quota, StartJob } from './operations.js';
import { OwnFiles, upload } from './uploads.js';
import { JobView } from './views/job-view.js';
import { PageView } from './views/page-view.js';
import { clearProblem, showActionProblem } from './views/problem.js';
import { QuoteCard } from './views/quote.js';
import type { Surroundings } from './views/result.js';
import { setUpSearch } from './views/search-view.js';
import { WatchList } from './views/watch-list.js';

const NOUN_OF_POOL = new Map([
  ['count', 'count'],
  ['download', 'download'],
  ['search', 'search request'],
]);
const SHARE_LABEL = byId('share').textContent;

function start(): void {
  const around: Surroundings = {
    client: connect(''),
    credential: '',
    onSpent: showQuota,
    retry,
    offerQuote: (load) => quote.offer(load),
    offerWatch: (asked) => watches.offer(asked),
  };
  const quote = new QuoteCard(around);
  const watches = new WatchList(around);
  const ownFiles = new OwnFiles(() => retry({ way: 'own' }));
  let view: JobView | PageView | undefined;
  let shown: ({ job: string } & ReturnType<typeof questionInForm>) | undefined;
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

  function keepInLink(job?: string): void {
    // In the fragment, the question stays out of servers' logs.
    const link = `#${new URLSearchParams({ ...fieldsOfForm(), ...(job && { job }) })}`;
    history.replaceState(null, '', link);
    Object.assign(byId('share'), { href: link, textContent: SHARE_LABEL, hidden: !job && askedInForm().way === 'own' });
  }

  /** Without a job it counts the page in the form, or an upload. */
  function show(job?: string, uri = askedInForm().uri): void {
    keepInLink(job);
    const asked = askedInForm();
    const title = asked.way === 'own' ? (ownFiles.all.length > 0 ? ownFiles.title : 'Files') : uri || 'A list of pages';
    view?.stop();
    view = job ? new JobView(around, job, title, asked) : new PageView(around, { ...asked, uri });
    shown = job ? { job, ...questionInForm() } : undefined;
  }

  function questionInForm() {
    const { words, match, ...pages } = askedInForm();
    return {
      pages: JSON.stringify([pages, input('uris').value]),
      files: ownFiles.all,
      terms: JSON.stringify([words, match]),
    };
  }

  /** A finished site count answers for other words itself. With the same words, it is to be done again. */
  function countOnShownJob(): boolean {
    const { pages, files, terms } = questionInForm();
    if (!(view instanceof JobView && view.isFinished) || shown?.pages !== pages || shown.files !== files) return false;
    if (shown.terms === terms) return false;
    shown.terms = terms;
    keepInLink(shown.job);
    void view.count(askedInForm());
    return true;
  }

  async function count(): Promise<void> {
    const ask = ++asks;
    clearProblem('action');
    const { way, uri, words, match, view: part, site } = askedInForm();
    if (way === 'page') return uri ? show() : undefined;
    if (countOnShownJob()) return;
    const uris = way === 'own' ? await uploadOwnFiles() : way === 'list' && addressesIn(input('uris').value);
    if (ask !== asks || uris === undefined) return;
    if (way === 'own' && uris && uris.length === 1) return show(undefined, uris[0]);
    const what = uris ? { uris } : { uri, ...site };
    const { data, error } = await around.client.mutation(StartJob, { input: { ...what, ...part, words, match } });
    if (ask !== asks) return;
    if (data) show(data.startSiteCount.id);
    else if (error) showActionProblem(error);
  }

  async function uploadOwnFiles(): Promise<string[] | undefined> {
    const fail = (message: string): undefined => void showActionProblem(message);
    if (ownFiles.all.length === 0) return fail('Paste a text, or choose some files.');
    return upload(ownFiles.all, around.credential).catch((error: Error) => fail(error.message));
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
    else if (name === 'match') countOnShownJob();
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
    around.credential = input('credential').value.trim();
    around.client = connect(around.credential);
    clearProblem();
    showLinked();
    void watches.refresh();
    void showQuota();
  });
  addEventListener('hashchange', followLink);
  setUpSearch(around);
  followLink();
  void showQuota();
}

start();
