import { once } from 'node:events';
import { createServer } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import { connect } from 'node:net';

export const HTML = { 'content-type': 'text/html; charset=utf-8' };

export const reply =
  (body, headers = HTML, status = 200) =>
  (_, response) =>
    response.writeHead(status, headers).end(body);
export const redirect = (location, headers = {}) => reply('', { location, ...headers }, 302);

/** Answers 304 to whoever has the current text. */
export const withEtag = (read) => (request, response) => {
  const etag = `"${Buffer.from(read()).toString('base64')}"`;
  const isCurrent = request.headers['if-none-match'] === etag;
  reply(isCurrent ? '' : read(), { ...HTML, etag }, isCurrent ? 304 : 200)(request, response);
};

/** A route that answers only once it is released. */
export function held(body) {
  const waiting = new Set();
  let isReleased = false;
  const route = (request, response) => {
    if (isReleased) return reply(body)(request, response);
    waiting.add(response);
    response.on('close', () => waiting.delete(response));
  };
  const release = () => {
    isReleased = true;
    for (const response of waiting) reply(body)(undefined, response);
  };
  return Object.assign(route, { waiting, release });
}

/** A service that several tests share would take a new site on an old port for the old one. */
const usedPorts = new Set();

/** A loopback site. A route is HTML or a request listener, and `routes` may be changed at any time. */
export async function startSite(routes = {}, tls = undefined) {
  const requests = [];
  const listener = (request, response) => {
    requests.push({ path: request.url, headers: request.headers, at: performance.now(), response });
    const route = routes[request.url] ?? routes['*'] ?? reply('gone', HTML, 404);
    (typeof route === 'function' ? route : reply(route))(request, response);
  };
  const server = (tls ? createTlsServer(tls, listener) : createServer(listener)).listen(0, '127.0.0.1');
  await once(server, 'listening');
  while (usedPorts.has(server.address().port)) await once(server.close().listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  usedPorts.add(port);
  const url = `${tls ? 'https' : 'http'}://127.0.0.1:${port}`;
  let pages = 0;
  return {
    url,
    port,
    routes,
    requests,
    /** Serves `route` at a new path, and returns its URL. */
    add(route) {
      routes[`/page-${++pages}`] = route;
      return `${url}/page-${pages}`;
    },
    hits: (uri) => requests.filter(({ path }) => path === uri.replace(url, '')),
    close: () => new Promise((resolve) => server.close(resolve).closeAllConnections()),
  };
}

/** A network in which names resolve as given and every connection really goes to one loopback port. */
export function fakeNetwork(names, loopbackPort) {
  const dialled = [];
  return {
    dialled,
    async resolve(host) {
      const answer = typeof names[host] === 'function' ? names[host]() : names[host];
      if (!answer) throw Object.assign(new Error('no such host'), { code: 'ENOTFOUND' });
      return answer;
    },
    async connect(addresses, port) {
      dialled.push(...addresses.map((address) => `${address} ${port}`));
      const socket = connect(loopbackPort, '127.0.0.1');
      await once(socket, 'connect');
      return socket;
    },
  };
}
