import { until } from '../support/processes.js';
import { HTML, reply } from '../support/site.js';

const ABOUT = Array.from(
  { length: 6 },
  (_, day) => `<p>On day ${day} the choir sings in the old hall by the harbour.</p>`,
);
export const concertWith = (...lines) =>
  `<title>Concerts</title>${ABOUT.join('')}${lines.map((line) => `<p>${line}</p>`).join('')}`;
export const SOLD_OUT = concertWith('Friday is sold out.');
export const ON_SALE = concertWith('Friday has seats again.');
export const BACK_SOON = '<title>Back soon</title><p>We are working on the site.';
export const failing = (status) => reply('', HTML, status);

const answer = (route, ...exchange) => (typeof route === 'function' ? route : reply(route))(...exchange);

/** A page that gives `answers` in turn, and then stays at the last. `serve` puts others in their place. */
export function changingPage(site, ...answers) {
  const uri = site.add((...exchange) => answer(answers.length > 1 ? answers.shift() : answers[0], ...exchange));
  return {
    uri,
    serve(...next) {
      answers = next;
    },
    /** Waits until so many more requests have come. */
    checked(times) {
      const before = site.hits(uri).length;
      return until(() => site.hits(uri).length >= before + times, `${times} checks`);
    },
  };
}

const CHANGE = 'position counts { word count } added removed hasMoreLines warnings warningCodes';
export const CREATE = 'mutation($input: WatchInput!) { createWatch(input: $input) { watch { id } webhookSecret } }';
export const DELETE = 'mutation($id: ID!) { deleteWatch(id: $id) }';
export const FOLLOW = `subscription($id: ID!, $after: Int! = 0) { watchChanges(id: $id, after: $after) { ${CHANGE} } }`;

export async function createWatch(client, input) {
  const { watch, webhookSecret } = await client.data(CREATE, {
    input: { words: ['sold out'], everySeconds: 0, ...input },
  });
  return { id: watch.id, secret: webhookSecret };
}

export const watchOf = (client, id, fields) => client.data(`{ watch(id: "${id}") { ${fields} } }`);

/** Its history, once that has so many changes. */
export const historyOf = (client, id, length) =>
  until(async () => {
    const { changes } = await watchOf(client, id, `changes { ${CHANGE} }`);
    return changes.length >= length && changes;
  }, `${length} changes`);

export const briefly = ({ count, counts = [{ count }], warningCodes }) =>
  [...counts.map((one) => one.count), ...warningCodes].join(' ');
