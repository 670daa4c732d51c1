import { WordwireError } from '../../base/errors.js';
import type { Observer } from '../../base/observer.js';
import type { Dialler } from '../../net/fetch/network/dialler.js';
import { post } from '../../net/fetch/post.js';
import { changesOf, type Delivery, type StoredWatch, type WatchStore, type Webhook } from './watch.js';
import { webhookMessage } from './webhook-message.js';

const PAUSE_MS = { first: 2000, most: 3_600_000 };
/** Counted from the change, so that a backlog does not take a day for each change in it. */
const GIVE_UP_MS = 86_400_000;

export interface DeliveryParts {
  store: WatchStore;
  dialler: Dialler;
  userAgent: string;
  observer: Observer;
}

/** When the webhook is to be called next. Infinity when it has had every change. */
export function nextCallAt({ webhook, latest }: Pick<StoredWatch, 'webhook' | 'latest'>): number {
  return webhook && webhook.settled < latest.position ? (webhook.lastDelivery?.retryAt ?? 0) : Number.POSITIVE_INFINITY;
}

/** Sends the oldest change that is not settled, and gives the webhook as it stands after that call. */
export async function deliverNext(
  { store, dialler, userAgent, observer }: DeliveryParts,
  watch: StoredWatch,
  webhook: Webhook,
  signal: AbortSignal,
): Promise<Webhook> {
  const { value: change = watch.latest } = await changesOf(store, watch, webhook.settled).next();
  const { headers, body } = webhookMessage(watch, webhook.secret, change);
  const request = { url: new URL(webhook.url), headers: { 'user-agent': userAgent, ...headers }, body, signal };
  const { status, error }: Pick<Delivery, 'status' | 'error'> = await post(dialler, request).then(
    (answered) => ({ status: answered }),
    (failure: unknown) => {
      if (signal.aborted || !(failure instanceof WordwireError)) throw failure;
      return { error: { code: failure.code, message: failure.message } };
    },
  );
  const [{ position }, { lastDelivery }, at] = [change, webhook, Date.now()];
  const isDelivered = status !== undefined && status >= 200 && status < 300;
  const tries = 1 + (lastDelivery && lastDelivery.position === position ? lastDelivery.tries : 0);
  const retryAt = at + Math.min(PAUSE_MS.first * 2 ** (tries - 1), PAUSE_MS.most);
  const isSettled = isDelivered || retryAt > change.at + GIVE_UP_MS;
  observer.webhookCall(isDelivered ? 'delivered' : isSettled ? 'given_up' : 'failed');
  return {
    ...webhook,
    settled: isSettled ? position : position - 1,
    lastDelivery: { position, at, tries, isDelivered, status, error, retryAt: isSettled ? undefined : retryAt },
  };
}
