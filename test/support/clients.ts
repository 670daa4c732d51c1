import { createClient as createSseClient } from 'graphql-sse';
import { createClient as createSocketClient } from 'graphql-ws';
import WebSocket from 'ws';
import { until } from './processes.js';

export const COUNTS =
  'query($uri: String!, $words: [String!]!, $maxAge: Int, $scope: Scope! = PAGE) { wordCounts(uri: $uri, words: $words, maxAge: $maxAge, scope: $scope) { word count index source fetchedAt } }';
export const STREAM = COUNTS.replace('query', 'subscription').replace('wordCounts', 'countWords');
export const WATCH =
  'subscription($uri: String!, $words: [String!]!, $every: Int! = 0, $scope: Scope! = PAGE) { watchWords(uri: $uri, words: $words, everySeconds: $every, scope: $scope) { word count previousCount } }';

export const codeOf = (result) => result.errors?.[0].extensions.code;
export const messageOf = (result) => result.errors?.[0].message;

/** Gathers an operation's results as they come. A closing error is a last result with `errors`. */
function follow(client, query, variables) {
  const stream = { results: [], isDone: false };
  stream.done = new Promise((resolve) => {
    const finish = () => {
      stream.isDone = true;
      resolve(stream.results);
    };
    stream.leave = client.subscribe(
      { query, variables },
      {
        next: (result) => stream.results.push(result),
        complete: finish,
        error(error) {
          stream.results.push(Array.isArray(error) ? { errors: error } : { transportError: error });
          finish();
        },
      },
    );
  });
  stream.values = () => stream.results.flatMap(({ data }) => Object.values(data ?? {}));
  stream.reach = (count) => until(() => stream.results.length >= count && stream.values(), `${count} results`);
  return stream;
}

function socketClient(url, connectionParams = {}, options = {}) {
  return createSocketClient({
    url: `${url.replace('http', 'ws')}/graphql`,
    webSocketImpl: WebSocket,
    retryAttempts: 0,
    connectionParams,
    ...options,
  });
}

/** Real clients of every transport for the service at `url`, all sending `headers`. */
export function clientsOf(url, headers = {}) {
  const post = (query, variables, init = {}) =>
    fetch(`${url}/graphql`, {
      method: 'POST',
      body: JSON.stringify({ query, variables }),
      ...init,
      headers: { 'content-type': 'application/json', ...headers, ...init.headers },
    });
  const query = async (text, variables) => (await post(text, variables)).json();
  const socket = socketClient(url, headers);
  // graphql-sse drops the body of a refusal, which holds the errors.
  const fetchFn = async (...request) => {
    const response = await fetch(...request);
    return response.ok ? response : new Response(response.body, { headers: response.headers });
  };
  const events = createSseClient({ url: `${url}/graphql`, headers, retryAttempts: 0, fetchFn });
  const data = async (text, variables) => {
    // A search says to try again while the index catches up, which takes as long as the machine needs.
    const isEarly = (answer) =>
      /\b(?:search|completeWord)\(/.test(text) &&
      codeOf(answer) === 'UNAVAILABLE' &&
      answer.errors[0].extensions.retryAfter;
    const result = await until(() => query(text, variables).then((answer) => !isEarly(answer) && answer));
    if (result.errors) throw new Error(`${codeOf(result)}: ${messageOf(result)}`);
    return Object.values(result.data)[0];
  };
  return {
    url,
    post,
    query,
    /** The first field's value. Throws on any error. */
    data,
    ws: (text, variables) => follow(socket, text, variables),
    sse: (text, variables) => follow(events, text, variables),
    /** The first result over each transport. */
    overEach: async (text, variables) => [
      await query(text, variables),
      (await follow(events, text, variables).done)[0],
      (await follow(socket, text, variables).done)[0],
    ],
    count: async (uri, word, rest = {}) => (await data(COUNTS, { uri, words: [word], ...rest }))[0],
    failure: async (uri, rest = {}) => (await query(COUNTS, { uri, words: ['word'], ...rest })).errors?.[0],
    as: (credentials) => clientsOf(url, typeof credentials === 'string' ? { 'x-api-key': credentials } : credentials),
    readiness: async () => (await fetch(`${url}/readyz`)).json(),
    /** The sum of the series that start with `series`. */
    async metric(series) {
      const lines = (await (await fetch(`${url}/metrics`)).text())
        .split('\n')
        .filter((line) => line.startsWith(`wordwire_${series}`));
      return lines.reduce((sum, line) => sum + Number(line.split(' ').at(-1)), 0);
    },
  };
}
