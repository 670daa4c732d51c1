import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import { type AddressInfo, isIPv6 } from 'node:net';
import { addressOf } from '../access/callers/client-address.js';
import { ConcurrencyLimit } from '../access/limits/concurrency-limit.js';
import { settlesWithin } from '../base/abort.js';
import { AddressRanges } from '../base/address-ranges.js';
import { SettingsError } from '../config/settings.js';
import type { Endpoint } from './endpoint.js';
import { pathOf } from './request.js';
import { refuseUpgrade } from './respond.js';
import type { Services } from './services.js';
import { serveWithoutUpgrade, wantsWebSocket } from './websocket/other-upgrades.js';

/** Room for a GET with a URL of the longest kind in its variables. */
const MAX_HEADER_BYTES = 64 * 1024;
/** A client that neither sends nor reads for this long, beyond the time that its answer may take, is dropped. */
const IDLE_MS = 60_000;

const CAUSES: Record<string, string> = {
  EADDRINUSE: 'the port is in use; choose another with PORT',
  EACCES: 'permission denied; choose a higher PORT',
  EADDRNOTAVAIL: 'this machine has no such address; check HOST',
  ENOTFOUND: 'no such host; check HOST',
};

/** The service on a port of its own. */
export class Listener {
  private readonly server: Server;

  constructor(
    private readonly services: Services,
    endpoint: Endpoint,
  ) {
    const { settings, policy } = services;
    const options = {
      maxHeaderSize: MAX_HEADER_BYTES,
      headersTimeout: 15_000,
      requestTimeout: 30_000,
      connectionsCheckingInterval: 5000,
      // Longer than the 60 s of common proxies, so that they never reuse a connection as it closes.
      keepAliveTimeout: 65_000,
    };
    this.server = createServer(options, (request, response) => endpoint.handleRequest(request, response));
    this.server.maxConnections = settings.maxConnections;
    this.server.timeout = IDLE_MS + settings.downloadTimeout + settings.workerTimeout;
    this.server.on('upgrade', (request, socket, head) => {
      if (!wantsWebSocket(request)) serveWithoutUpgrade(request, socket, head);
      else if (pathOf(request) === '/graphql') endpoint.sockets.handleUpgrade(request, socket, head);
      else refuseUpgrade(socket, 404, 'The WebSocket is at /graphql.');
    });

    const proxies = new AddressRanges(settings.trustedProxies);
    const perAddress = new ConcurrencyLimit(settings.maxConnectionsPerAddress);
    // A connection comes again after an upgrade that was passed over.
    const counted = new WeakSet<object>();
    this.server.on('connection', (socket) => {
      if (counted.has(socket)) return;
      counted.add(socket);
      const { address, network } = addressOf(socket.remoteAddress ?? '0.0.0.0');
      if (proxies.has(address) || policy.isExemptAddress(address)) return;
      const giveBack = perAddress.take(network);
      if (giveBack) socket.once('close', giveBack);
      else socket.destroy();
    });
  }

  /** Returns the service's URL. */
  async listen(): Promise<string> {
    const { settings, log } = this.services;
    const host = isIPv6(settings.host) ? `[${settings.host}]` : settings.host;
    await once(this.server.listen({ host: settings.host, port: settings.port, backlog: 4096 }), 'listening').catch(
      (error: NodeJS.ErrnoException) => {
        throw new SettingsError(
          `cannot listen on ${host}:${settings.port}: ${CAUSES[error.code ?? ''] ?? error.message}`,
        );
      },
    );
    this.server.on('error', (error) => log.error({ err: error }, 'the server could not accept a connection'));
    return `http://${host}:${(this.server.address() as AddressInfo).port}`;
  }

  /** Call it after the endpoint has drained, so that only last words are still to be sent. */
  async close(): Promise<void> {
    if (!this.server.listening) return;
    const closed = new Promise((resolve) => this.server.close(resolve));
    const closeIdle = setInterval(() => this.server.closeIdleConnections(), 10);
    if (!(await settlesWithin(closed, 1000))) this.server.closeAllConnections();
    clearInterval(closeIdle);
  }
}
