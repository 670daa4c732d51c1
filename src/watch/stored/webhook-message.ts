import { createHmac, randomBytes } from 'node:crypto';
import { printable } from '../../base/printable.js';
import { sentenceOf, warningLists } from '../../text/warning-sentences.js';
import type { StoredWatch, WatchChange } from './watch.js';

const SECRET_PREFIX = 'whsec_';
const MAX_NAMED_WORDS = 10;
const MAX_TEXT_LENGTH = 1000;

export const newWebhookSecret = (): string => SECRET_PREFIX + randomBytes(32).toString('base64');

/** Chat tools act on `<!channel>`, `@everyone` and `[label](address)`, which a word or a site's address may hold. */
const inert = (text: string): string =>
  printable(text)
    .replaceAll('<', '‹')
    .replaceAll('>', '›')
    .replace(/(?<![\p{L}\p{N}/])@|\](?=\()/gu, '$&\u200b');

/** Such as `“sold out” 1 → 0 on https://example.com/`. */
function textOf({ plan }: StoredWatch, { counts, previousCounts = counts, warnings }: WatchChange): string {
  const all = plan.words.map((word, index) => ({ word, count: counts[index], before: previousCounts[index] }));
  const changed = all.filter(({ count, before }) => count !== before);
  const shown = changed.length > 0 ? changed : all;
  const named = shown
    .slice(0, MAX_NAMED_WORDS)
    .map(({ word, count, before }) => `“${word}” ${count === before ? '' : `${before} → `}${count}`);
  if (shown.length > named.length) named.push(`and ${shown.length - named.length} more`);
  const alarms = warnings.filter(({ code }) => code === 'CHECK_FAILING' || code === 'PAGE_REPLACED').map(sentenceOf);
  const remarks = changed.length === 0 && alarms.length === 0 ? ['The page can be checked again'] : alarms;
  return inert([...[`${named.join(', ')} on ${plan.uri}`, ...remarks].join(' – ')].slice(0, MAX_TEXT_LENGTH).join(''));
}

/** The call for one change, as Standard Webhooks has it. Only its time and signature differ from one try to the next. */
export function webhookMessage(watch: StoredWatch, secret: string, change: WatchChange) {
  const { position, at, counts, previousCounts, added, removed, hasMoreLines, warnings } = change;
  const body = JSON.stringify({
    type: 'watch.changed',
    text: textOf(watch, change),
    watchId: watch.id,
    uri: watch.plan.uri,
    position,
    at: new Date(at).toISOString(),
    counts: watch.plan.words.map((word, index) => ({
      word,
      count: counts[index],
      previousCount: previousCounts?.[index],
    })),
    ...{ added, removed, hasMoreLines, ...warningLists(warnings) },
  });
  const [id, timestamp] = [`msg_${watch.id}_${position}`, String(Math.floor(Date.now() / 1000))];
  const signature = createHmac('sha256', Buffer.from(secret.slice(SECRET_PREFIX.length), 'base64'))
    .update(`${id}.${timestamp}.${body}`)
    .digest('base64');
  const headers = {
    'content-type': 'application/json',
    'webhook-id': id,
    'webhook-timestamp': timestamp,
    'webhook-signature': `v1,${signature}`,
  };
  return { headers, body };
}
