import type { StoredWatch, WatchChange } from '../../../watch/stored/watch.js';

export interface ChangeModel extends WatchChange {
  words: readonly string[];
}

/** What may be shown of a watch: neither its webhook's secret nor that whole address. */
export function watchModelOf({ id, plan, createdAt, latest, state, webhook }: StoredWatch) {
  return {
    ...{ id, plan, createdAt, uri: plan.uri, words: [...plan.words], checkedAt: state.checkedAt },
    latest: { ...latest, words: plan.words },
    error: state.streak?.error ?? null,
    webhookHost: webhook ? new URL(webhook.url).host : null,
    lastDelivery: webhook?.lastDelivery ?? null,
  };
}

export type WatchModel = ReturnType<typeof watchModelOf>;
