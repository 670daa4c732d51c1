import { text } from 'node:stream/consumers';
import { Webhook } from 'standardwebhooks';
import { describe, expect, it } from 'vitest';
import { codeOf } from '../support/clients.js';
import { movableDate } from '../support/clock.js';
import { until } from '../support/processes.js';
import { startRestartable } from '../support/restartable.js';
import { startService, suiteSite } from '../support/service.js';
import { fakeNetwork } from '../support/site.js';
import {
  CREATE,
  changingPage,
  concertWith,
  createWatch,
  failing,
  historyOf,
  ON_SALE,
  SOLD_OUT,
  watchOf,
} from './pages.js';

const site = suiteSite();
const DELIVERY = 'lastDelivery { position tries isDelivered status error { code } retryAt }';

/** Answers with `statuses` in turn, and then with the last. It leaves a call with the status 0 unanswered. */
function receiver(...statuses) {
  const calls = [];
  const url = site.add(async (request, response) => {
    const status = statuses.length > 1 ? statuses.shift() : statuses[0];
    const body = await text(request);
    calls.push({ headers: request.headers, body, ...JSON.parse(body) });
    if (status) response.writeHead(status, { location: '/elsewhere' }).end('a private answer');
  });
  return { url, calls, reach: (count) => until(() => calls.length >= count && calls, `${count} calls`) };
}

async function withWriter(settings = {}) {
  const service = await startService({ minWatchInterval: '50ms', logLevel: 'debug', ...settings });
  return { service, writer: service.as(await service.createKey()) };
}

const deliveryOf = (client, id, test) =>
  until(async () => {
    const { lastDelivery } = await watchOf(client, id, DELIVERY);
    return lastDelivery && test(lastDelivery) && lastDelivery;
  });

describe('a webhook', () => {
  it('gets each change but the first, in order, signed, and again under the same id after a refusal', async () => {
    const { service, writer } = await withWriter();
    const hook = receiver(302, 204);
    const { uri } = changingPage(site, SOLD_OUT, ON_SALE, failing(404), failing(404), ON_SALE);
    const { id, secret } = await createWatch(writer, { uri, webhook: hook.url });
    const calls = await hook.reach(4);
    expect(calls.map(({ body, headers }) => new Webhook(secret).verify(body, headers).position)).toEqual([2, 2, 3, 4]);
    expect(() => new Webhook(secret).verify(calls[2].body, calls[0].headers)).toThrow();
    expect(calls.map(({ headers }) => headers['webhook-id'] === calls[0].headers['webhook-id'])).toEqual([
      true,
      true,
      false,
      false,
    ]);
    expect(calls[1]).toMatchObject({
      watchId: id,
      text: `“sold out” 1 → 0 on ${uri}`,
      counts: [{ word: 'sold out', count: 0, previousCount: 1 }],
      removed: ['Friday is sold out.'],
    });
    expect([calls[2].text, calls[3].text]).toEqual([
      expect.stringContaining('status 404'),
      expect.stringContaining('checked again'),
    ]);
    expect(await deliveryOf(service, id, ({ position }) => position === 4)).toMatchObject({
      isDelivered: true,
      status: 204,
    });
    expect([await service.metric('webhook_deliveries_total{outcome="delivered"}'), site.hits('/elsewhere')]).toEqual([
      3,
      [],
    ]);
    const log = JSON.stringify(service.log);
    expect([log.includes(secret), log.includes(new URL(hook.url).pathname)]).toEqual([false, false]);
  });

  it('is tried at growing pauses for a day, and then gets the next change', async () => {
    const { service, writer } = await withWriter();
    const hook = receiver(500);
    const page = changingPage(site, SOLD_OUT, ON_SALE);
    const { id } = await createWatch(writer, { uri: page.uri, webhook: hook.url });
    const pauseAfter = async (tries) => {
      await deliveryOf(service, id, (delivery) => delivery.tries >= tries);
      const { lastDelivery } = await watchOf(service, id, 'lastDelivery { at retryAt tries }');
      return (Date.parse(lastDelivery.retryAt) - Date.parse(lastDelivery.at)) / 2 ** lastDelivery.tries;
    };
    expect([await pauseAfter(1), await pauseAfter(2)]).toEqual([1000, 1000]);
    movableDate()(86_400_000);
    expect(await deliveryOf(service, id, ({ retryAt }) => !retryAt)).toMatchObject({
      position: 2,
      isDelivered: false,
      status: 500,
    });
    page.serve(SOLD_OUT);
    expect(await deliveryOf(service, id, ({ position }) => position === 3)).toMatchObject({ tries: 1 });
    expect(await service.metric('webhook_deliveries_total{outcome="given_up"}')).toBe(1);
  });

  it('gets a change again when the server was killed during the call', async () => {
    const { writer, restart } = await startRestartable({ minWatchInterval: '50ms' });
    const hook = receiver(0, 200);
    const { id } = await createWatch(writer, { uri: changingPage(site, SOLD_OUT, ON_SALE).uri, webhook: hook.url });
    await hook.reach(1);
    await restart('SIGKILL');
    const [first, second] = await hook.reach(2);
    expect([second.body, second.headers['webhook-id']]).toEqual([first.body, first.headers['webhook-id']]);
    expect(await historyOf(writer, id, 2)).toHaveLength(2);
  });

  it('passes the guard when it is set, and again at each call', async () => {
    const names = { 'page.test': ['93.184.216.34'], 'hook.test': ['93.184.216.35'], 'inner.test': ['10.0.0.1'] };
    const network = fakeNetwork(names, site.port);
    const { service, writer } = await withWriter({ network, allowHosts: [] });
    const page = changingPage(site, SOLD_OUT);
    const input = { uri: page.uri.replace(site.url, 'http://page.test'), words: ['sold out'] };
    for (const webhook of ['http://inner.test/', 'ftp://hook.test/', 'http://me:secret@hook.test/'])
      expect(codeOf(await writer.query(CREATE, { input: { ...input, webhook } }))).toBe('FORBIDDEN_URI');
    const { id } = await createWatch(writer, { ...input, webhook: 'http://hook.test/hook' });
    names['hook.test'] = ['10.0.0.2'];
    page.serve(ON_SALE);
    expect(await deliveryOf(service, id, Boolean)).toMatchObject({ status: null, error: { code: 'FORBIDDEN_URI' } });
    expect(new Set(network.dialled)).toEqual(new Set(['93.184.216.34 80']));
  });

  it('has a text of one line that mentions nobody in a chat', async () => {
    const { writer } = await withWriter();
    const hook = receiver(200);
    const { uri } = changingPage(site, SOLD_OUT, concertWith('&lt;!channel&gt; @everyone new line'));
    await createWatch(writer, { uri, words: ['<!channel>', '@everyone', 'new\nline'], webhook: hook.url });
    const [call] = await hook.reach(1);
    expect(call.text).toMatch(/channel.*everyone.*line/);
    expect(call.text).not.toMatch(/\n|<!|@everyone/);
  });
});
