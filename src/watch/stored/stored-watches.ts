import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { badInput, WordwireError } from '../../base/errors.js';
import { pageUrlOf } from '../../net/fetch/page-url.js';
import { requirePermitted } from '../../net/fetch/post.js';
import { inRange, refuseUpload, termsOf } from '../../pages/input.js';
import type { Requester } from '../../pages/requester.js';
import { Scheduler } from './scheduler.js';
import { firstLook, intervalOf } from './stored-check.js';
import { changesOf, type StoredWatch, WATCH_FORMAT, type WatchChange, type WatchPlan, type Webhook } from './watch.js';
import type { RunParts } from './watch-run.js';
import { newWebhookSecret } from './webhook-message.js';

const ID = /^[\da-f]{32}$/;
const MAX_EVERY_SECONDS = 86_400;
/** In all instances together. */
const MAX_WATCHES = 100_000;
const FOLLOW_MS = 1000;

interface WatchInput extends Omit<WatchPlan, 'everySeconds'> {
  everySeconds?: number | undefined;
  webhook?: string | null | undefined;
}

export interface WatchOwner extends Pick<StoredWatch, 'callerId' | 'keyId'> {
  /** Is told how many watches the owner has, and may refuse. An owner without it has no bound of its own. */
  admit?: ((count: number) => void) | undefined;
}

/** Checks what live and stored watches both take. Gives the interval that was asked for, in milliseconds. */
export function checkedInterval({ uri, everySeconds }: Pick<WatchPlan, 'uri' | 'everySeconds'>): number {
  refuseUpload(uri, 'watched, as it never changes');
  return inRange('everySeconds', everySeconds, 0, MAX_EVERY_SECONDS) * 1000;
}

/** Watches that outlive their clients and their instances. */
export class StoredWatches {
  private readonly scheduler: Scheduler;
  private lastAddition: Promise<unknown> = Promise.resolve();

  constructor(private readonly parts: RunParts) {
    this.scheduler = new Scheduler(parts);
  }

  /** From now on this instance takes its share of the checks. A command that only uses the stores never does. */
  join(): void {
    this.scheduler.start();
  }

  close(): Promise<void> {
    return this.scheduler.close();
  }

  /** Takes the first look itself, so that a page that cannot be read is refused at once. */
  async create(
    { webhook: address, everySeconds = 3600, ...asked }: WatchInput,
    owner: WatchOwner,
    requester: Requester,
  ): Promise<StoredWatch> {
    const plan = { ...asked, everySeconds };
    checkedInterval(plan);
    if (termsOf(plan).keys.length === 0) throw badInput('A watch needs at least one word or phrase.');
    await this.requireRoom(owner);
    const webhook = typeof address === 'string' ? await this.webhookAt(address, requester) : undefined;
    const checked = await firstLook(this.parts, plan, requester);
    const watch: StoredWatch = {
      ...{ format: WATCH_FORMAT, id: randomBytes(16).toString('hex'), revision: 1, createdAt: Date.now() },
      ...{ callerId: owner.callerId, keyId: owner.keyId, plan, webhook, dueAt: checked.nextCheckAt },
      ...checked,
    };
    // One at a time, or a burst would pass the bound together.
    const added = this.lastAddition.then(() => this.requireRoom(owner)).then(() => this.parts.store.swap(watch));
    this.lastAddition = added.catch(() => undefined);
    if (!(await added)) throw new Error('Expected a new id to be free');
    this.scheduler.wake();
    return watch;
  }

  async find(id: string): Promise<StoredWatch | undefined> {
    const watch = ID.test(id) ? await this.parts.store.read(id) : undefined;
    if (watch && watch.format > WATCH_FORMAT)
      throw new WordwireError('UNAVAILABLE', 'This watch was stored by a newer release of wordwire.');
    return watch && (await this.hasLiveKey(watch)) ? watch : undefined;
  }

  /** One caller's or everybody's, the newest first. `pick` keeps what is needed of each, as a whole one can be large. */
  async list<Picked extends Pick<StoredWatch, 'createdAt'>>(
    callerId: string | undefined,
    pick: (watch: StoredWatch) => Picked,
  ): Promise<Picked[]> {
    const { store } = this.parts;
    const picked: Picked[] = [];
    for (const id of await store.ids(callerId)) {
      const watch = await store.read(id);
      if (watch && watch.format <= WATCH_FORMAT && (await this.hasLiveKey(watch))) picked.push(pick(watch));
      await new Promise(setImmediate);
    }
    return picked.sort((a, b) => b.createdAt - a.createdAt);
  }

  remove({ id }: StoredWatch): Promise<boolean> {
    return this.parts.store.remove(id);
  }

  /** As the server's floor leaves it. */
  everySecondsOf({ plan }: Pick<StoredWatch, 'plan'>): number {
    return Math.ceil(intervalOf(plan, this.parts.minIntervalMs) / 1000);
  }

  async changes(watch: Pick<StoredWatch, 'id' | 'latest'>, after: number, count: number): Promise<WatchChange[]> {
    const changes: WatchChange[] = [];
    if (count > 0)
      for await (const change of changesOf(this.parts.store, watch, after)) if (changes.push(change) === count) break;
    return changes;
  }

  /** Every change past `after`, then the new ones, until the watch is deleted. */
  async *follow(id: string, after: number, signal: AbortSignal): AsyncGenerator<WatchChange> {
    for (let [position, watch] = [after, await this.find(id)]; watch; watch = await this.find(id)) {
      yield* changesOf(this.parts.store, watch, position);
      position = Math.max(position, watch.latest.position);
      await sleep(FOLLOW_MS, undefined, { signal }).catch(() => signal.throwIfAborted());
    }
  }

  private async hasLiveKey({ keyId }: StoredWatch): Promise<boolean> {
    return !keyId || !(await this.parts.keys.isRevoked(keyId));
  }

  private async requireRoom({ callerId, admit }: WatchOwner): Promise<void> {
    const { store } = this.parts;
    admit?.((await store.ids(callerId)).length);
    if ((await store.count()) >= MAX_WATCHES)
      throw new WordwireError('UNAVAILABLE', `This service has ${MAX_WATCHES} stored watches, which is the limit.`);
  }

  private async webhookAt(address: string, { signal }: Requester): Promise<Webhook> {
    if (!URL.canParse(address))
      throw badInput('The webhook is not a web address. Expected one like https://example.com/hook.');
    const url = pageUrlOf(address);
    await requirePermitted(this.parts.dialler, url, signal);
    return { url: url.href, secret: newWebhookSecret(), settled: 1 };
  }
}
