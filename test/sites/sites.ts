import { onTestFinished } from 'vitest';
import { until } from '../support/processes.js';
import { reply, startSite } from '../support/site.js';

export const links = (...targets) => targets.map((target) => `<a href="${target}"></a>`).join('');
export const text = (body) => reply(body, { 'content-type': 'text/plain' });
export const numbered = (count) => Array.from({ length: count }, (_, index) => `/p${index}`);

export async function siteWith(routes) {
  const site = await startSite(routes);
  onTestFinished(site.close);
  return site;
}

/** A home page that links to `count` others, each with one otter. They answer after `delayMs`. */
export const flatSite = (count, delayMs = 0, routes = {}) =>
  siteWith({
    '/': links(...numbered(count)),
    ...Object.fromEntries(
      numbered(count).map((path) => [path, (...exchange) => setTimeout(reply(`otter ${path}`), delayMs, ...exchange)]),
    ),
    ...routes,
  });

export const START = 'mutation($input: SiteCountInput!) { startSiteCount(input: $input) { id } }';
export const FOLLOW =
  'subscription($id: ID!, $after: Int! = 0) { siteCountPages(id: $id, after: $after) { position uri } }';

export const startJob = async (client, input) =>
  (await client.data(START, { input: { words: ['otter'], ...input } })).id;
export const jobOf = (client, id, fields) => client.data(`{ siteCount(id: "${id}") { ${fields} } }`);

export async function ended(client, id, fields) {
  await until(async () => !/RUNNING|WAITING/.test((await jobOf(client, id, 'status')).status), 'the job to end');
  return jobOf(client, id, fields);
}

export const finished = async (client, input, fields) => ended(client, await startJob(client, input), fields);
