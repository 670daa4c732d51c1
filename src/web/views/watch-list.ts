import { inPlainWords } from '../client.js';
import { byId, input } from '../dom.js';
import type { WatchInput } from '../generated/graphql.js';
import { CreateWatch, DeleteWatch, Watches, WatchHistory } from '../operations.js';
import { clearProblem, showActionProblem } from './problem.js';
import type { Surroundings } from './result.js';
import { type Watch, WatchItem } from './watch-item.js';

const REFRESH_MS = 5000;
const WATCHES_AT_FIRST = 20;
/** As many as one answer has by default. */
const SHOWN_CHANGES = 100;

/** The visitor's stored watches, kept up to date while the page is in view. */
export class WatchList {
  private items = new Map<string, WatchItem>();
  private limit = WATCHES_AT_FIRST;
  private asks = 0;
  /** It outlasts refreshes, which would erase it before it is read. */
  private failedDelete: { id: string; reason: string } | undefined;

  constructor(private readonly around: Pick<Surroundings, 'client' | 'credential'>) {
    setInterval(() => this.items.size > 0 && !document.hidden && this.refresh(), REFRESH_MS);
    byId('more-watches').onclick = () => {
      this.limit += WATCHES_AT_FIRST;
      void this.refresh();
    };
  }

  /** Lets "Keep watching" store this. */
  offer(asked: Omit<WatchInput, 'everySeconds'>): void {
    byId('keep-form').hidden = false;
    byId('keep-form').onsubmit = (event) => {
      event.preventDefault();
      void this.create({ ...asked, everySeconds: Number(input('every').value) });
    };
  }

  async refresh(): Promise<void> {
    const ask = ++this.asks;
    const { data, error } = this.around.credential
      ? await this.around.client.query(Watches, {})
      : { data: undefined, error: undefined };
    if (ask !== this.asks) return;
    const all = data?.watches ?? [];
    const undeleted = all.some(({ id }) => id === this.failedDelete?.id) ? this.failedDelete : undefined;
    byId('watches-note').textContent = error
      ? inPlainWords(error)
      : (undeleted?.reason ?? 'The server checks these also when this page is closed.');
    if (error) return;
    const shown = await Promise.all(all.slice(0, this.limit).map((watch) => this.itemFor(watch)));
    if (ask !== this.asks) return;
    const isSameList = shown.map(([id]) => id).join() === [...this.items.keys()].join();
    this.items = new Map(shown);
    if (!isSameList) byId('watches').replaceChildren(...shown.map(([, item]) => item.root));
    byId('more-watches').hidden = all.length <= this.limit;
    byId('watches-card').hidden = all.length === 0;
  }

  private async itemFor(watch: Watch): Promise<[string, WatchItem]> {
    const { id, latest } = watch;
    const item = this.items.get(id) ?? new WatchItem(watch, () => this.remove(id));
    const after = Math.max(latest.position - SHOWN_CHANGES, 0);
    const answer =
      item.position < latest.position ? await this.around.client.query(WatchHistory, { id, after }) : undefined;
    item.show(watch, answer?.data?.watch?.changes);
    return [id, item];
  }

  private async create(asked: WatchInput): Promise<void> {
    if (!this.around.credential) {
      showActionProblem('To keep a watch, enter an API key at the foot of this page, and press “Keep watching” again.');
      byId<HTMLDetailsElement>('access').open = true;
      return byId('credential').focus({ preventScroll: true });
    }
    clearProblem('action');
    byId('keep-form').hidden = true;
    const { error } = await this.around.client.mutation(CreateWatch, { input: asked });
    byId('keep-form').hidden = !error;
    if (error) return showActionProblem(error);
    await this.refresh();
    byId('watches-heading').focus();
  }

  private async remove(id: string): Promise<void> {
    const { error } = await this.around.client.mutation(DeleteWatch, { id });
    this.failedDelete = error && { id, reason: `The watch was not deleted. ${inPlainWords(error)}` };
    if (this.failedDelete) byId('watches-note').textContent = this.failedDelete.reason;
    else await this.refresh();
  }
}
