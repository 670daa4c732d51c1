import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from 'node:http';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { AddressRanges } from '../base/address-ranges.js';
import { Runner } from './graphql/runner.js';
import { downloadAt, UPLOAD_PATH } from './http/file-routes.js';
import { HttpTransport } from './http/http-transport.js';
import { SCHEMA_PATH, StaticPages } from './http/static-pages.js';
import type { Metrics } from './monitoring/metrics.js';
import { Origins } from './origins.js';
import { pathOf, requestIdOf } from './request.js';
import { sendBadRequest, sendError, sendJson, sendText } from './respond.js';
import type { Services } from './services.js';
import { SocketTransport } from './websocket/socket-transport.js';

const STATUS_ROUTES = ['/healthz', '/readyz'];

/** All of the service's routes, for any Node HTTP server. */
export class Endpoint {
  readonly sockets: SocketTransport;
  private readonly runner: Runner;
  private readonly origins: Origins;
  private readonly http: HttpTransport;
  private readonly pages = new StaticPages();

  constructor(
    private readonly services: Services,
    private readonly metrics: Metrics,
    plugins?: readonly object[],
  ) {
    const { settings, dependencies, failover } = services;
    const trustedProxies = new AddressRanges(settings.trustedProxies);
    this.runner = new Runner(services, plugins);
    this.origins = new Origins(settings.corsOrigins, services.log);
    this.http = new HttpTransport(services, this.runner, this.origins, trustedProxies);
    this.sockets = new SocketTransport(services, this.runner, this.origins, trustedProxies);
    metrics.gauge('open_subscriptions', 'Subscriptions under way', [], () => [[{}, this.runner.openSubscriptions]]);
    metrics.gauge('open_websockets', 'WebSocket connections', [], () => [[{}, this.sockets.channels.size]]);
    metrics.gauge('breaker_open', '1 while a circuit breaker is open', ['breaker'], () => [
      ...dependencies.map(({ name, isUp }): [{ breaker: string }, number] => [{ breaker: name }, Number(!isUp)]),
      [{ breaker: 'limiter' }, Number(failover.isOpen)],
    ]);
  }

  /** A path that is not ours goes to `next`, or gets a 404. */
  handleRequest(request: IncomingMessage, response: ServerResponse, next?: () => void): void {
    const path = pathOf(request);
    // A host program may well have pages under that path.
    if (next && (!this.serves(path) || (path === UPLOAD_PATH && request.method === 'GET'))) {
      next();
      return;
    }
    const requestId = requestIdOf(request);
    const headers: OutgoingHttpHeaders = {
      'x-request-id': requestId,
      'x-content-type-options': 'nosniff',
      'cache-control': 'no-store',
    };
    if (this.runner.capacity.isDraining) headers.connection = 'close';
    this.route(path, request, response, headers).catch((error: unknown) => {
      this.services.log.error({ requestId, err: error }, 'a request failed unexpectedly');
      if (response.headersSent) response.destroy();
      else sendError(response, 500, headers, 'INTERNAL_SERVER_ERROR', 'Unexpected error.');
    });
  }

  /** Lets what is under way finish, then ends watches and crawls. */
  async drain(): Promise<void> {
    const { capacity } = this.runner;
    await capacity.drain();
    await nextTurn();
    await this.sockets.close();
    capacity.endAll();
    await this.runner.close();
  }

  private serves(path: string): boolean {
    return (
      this.pages.has(path) ||
      (path === UPLOAD_PATH && this.services.settings.uploads) ||
      downloadAt(path) !== undefined ||
      STATUS_ROUTES.includes(path) ||
      (path === '/metrics' && this.services.settings.metrics)
    );
  }

  private async route(
    path: string,
    request: IncomingMessage,
    response: ServerResponse,
    headers: OutgoingHttpHeaders,
  ): Promise<void> {
    const { method, url = '' } = request;
    if (path === '/graphql' || path === UPLOAD_PATH || path === SCHEMA_PATH) {
      this.origins.addCorsHeaders(request.headers, headers);
      if (method === 'OPTIONS')
        return void response.writeHead(204, { ...headers, ...this.origins.preflightHeaders(request.headers) }).end();
    }
    if (path === UPLOAD_PATH && method === 'POST') return this.http.upload(request, response, headers);
    if (path === UPLOAD_PATH)
      return sendBadRequest(response, 405, { ...headers, allow: 'POST' }, 'This path takes only POST.');
    if (path === '/graphql') {
      const wantsGraphiql = method === 'GET' && (request.headers.accept?.includes('text/html') || url === path);
      if (!wantsGraphiql || !this.services.settings.graphiql) return this.http.handle(request, response, headers);
    }
    if (!this.serves(path))
      return sendBadRequest(response, 404, headers, 'There is nothing at this path. The API is at /graphql.');
    if (method !== 'GET' && method !== 'HEAD') {
      return sendBadRequest(
        response,
        405,
        { ...headers, allow: 'GET, HEAD' },
        'This path takes only GET. The API is at /graphql.',
      );
    }
    const download = downloadAt(path);
    if (download) {
      this.origins.addCorsHeaders(request.headers, headers);
      return this.http.download(download, request, response, headers);
    }
    if (path === '/healthz') return sendJson(response, 200, headers, { status: 'ok' });
    if (path === '/readyz') return this.sendReadiness(response, headers);
    if (path !== '/metrics') return this.pages.send(path, request, response, headers);
    const { registry } = this.metrics;
    sendText(response, 200, { ...headers, 'content-type': registry.contentType }, await registry.metrics());
  }

  /** Counts stay right without Redis, MongoDB or room on the disk, so their absence does not take an instance out of service. */
  private sendReadiness(response: ServerResponse, headers: OutgoingHttpHeaders): void {
    const { failover } = this.services;
    // The disk is no server that was set up to be watched, so it is listed only while it is the trouble.
    const dependencies = this.services.dependencies.filter(({ name, isUp }) => name !== 'disk' || !isUp);
    const { isDraining } = this.runner.capacity;
    sendJson(response, isDraining ? 503 : 200, headers, {
      status: isDraining ? 'draining' : dependencies.every(({ isUp }) => isUp) ? 'ready' : 'degraded',
      dependencies: Object.fromEntries(dependencies.map(({ name, isUp }) => [name, isUp ? 'up' : 'down'])),
      limiterBreaker: failover.isOpen ? 'open' : 'closed',
    });
  }
}
