import { badInput } from '../../base/errors.js';
import type { Flags } from '../../config/load-settings.js';
import { unlimitedRequester } from '../../pages/requester.js';
import type { Delivery, StoredWatch } from '../../watch/stored/watch.js';
import { type MatchFlags, matchOf, type ViewFlags, viewArgumentsOf } from '../count-flags.js';
import { type FormatFlags, print, printJson, printRows, remark, remarkOnWarnings } from '../output.js';
import { withServices } from '../session.js';

const COMMAND_LINE = { callerId: 'command-line' };

export interface AddFlags extends Flags, Omit<ViewFlags, 'header'>, MatchFlags {
  every: number;
  webhook?: string;
  json?: boolean;
}

const countsOf = ({ plan, latest }: StoredWatch) =>
  plan.words.map((word, index) => ({ word, count: latest.counts[index] ?? 0 }));

const inOneLine = (counts: ReturnType<typeof countsOf>): string =>
  counts.map(({ word, count }) => `"${word}": ${count}`).join(', ');

function outcomeOf(delivery: Delivery | undefined): string {
  if (!delivery) return 'not called yet';
  const { isDelivered, retryAt, status, error } = delivery;
  return isDelivered ? 'delivered' : `${retryAt ? 'retrying' : 'given up'} (${error?.message ?? `status ${status}`})`;
}

export function addWatch(uri: string, words: string[], flags: AddFlags): Promise<void> {
  const { headers: _, ...view } = viewArgumentsOf(flags);
  const plan = { uri, words, match: matchOf(flags), ...view, everySeconds: Math.ceil(flags.every) };
  return withServices(flags, async ({ watches }) => {
    const watch = await watches.create({ ...plan, webhook: flags.webhook }, COMMAND_LINE, unlimitedRequester());
    const [{ id, webhook }, counts] = [watch, countsOf(watch)];
    if (flags.json) printJson({ id, webhookSecret: webhook?.secret ?? null, counts });
    else print(webhook ? `${id}\n${webhook.secret}` : id);
    remarkOnWarnings(watch.latest.warnings);
    if (webhook && !flags.json)
      remark("Those are the watch's id and the webhook's secret. Copy the secret now, because it is not shown again.");
    remark(
      `Current counts: ${inOneLine(counts)}. The server checks every ${watches.everySecondsOf(watch)} s while it runs.`,
    );
  });
}

export function listWatches(flags: Flags & FormatFlags): Promise<void> {
  return withServices(flags, async ({ watches }) => {
    const listed = await watches.list(undefined, (watch) => {
      const { id, plan, keyId = null, createdAt, state, latest, webhook } = watch;
      const row = {
        id,
        uri: plan.uri,
        counts: countsOf(watch),
        every: watches.everySecondsOf(watch),
        checked: new Date(state.checkedAt).toISOString(),
        changes: latest.position - 1,
        status: state.streak ? `failing (${state.streak.error.message})` : 'ok',
        webhook: webhook ? outcomeOf(webhook.lastDelivery) : null,
        key: keyId,
      };
      return { createdAt, row };
    });
    if (flags.json) return printJson(listed.map(({ row }) => row));
    const cells = listed.map(({ row }) =>
      Object.values({ ...row, counts: inOneLine(row.counts), every: `${row.every} s` }).map((cell) => cell ?? ''),
    );
    printRows(flags, ['id', 'uri', 'counts', 'every', 'checked', 'changes', 'status', 'webhook', 'key'], cells);
  });
}

export function removeWatch(id: string, flags: Flags): Promise<void> {
  return withServices(flags, async ({ watches }) => {
    const watch = await watches.find(id);
    if (!watch) throw badInput('No watch has that id. See: wordwire watches list');
    await watches.remove(watch);
    print(`removed ${id}`);
  });
}
