import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import { Endpoint } from '../api/endpoint.js';
import { Listener } from '../api/listener.js';
import { Metrics } from '../api/monitoring/metrics.js';
import { serveWithoutUpgrade, wantsWebSocket } from '../api/websocket/other-upgrades.js';
import { openServices } from '../app.js';
import { WordwireError } from '../base/errors.js';
import type { Settings } from '../config/settings.js';
import type { AppOptions } from '../open-counting.js';
import { countingWith } from './methods.js';
import type { Counting } from './types.js';

/** One for a huge page, and one that is ready for everyone else meanwhile. */
const WARM_WORKERS = 2;

export interface Wordwire extends Counting {
  /** A request listener for `node:http`, or middleware: a path that is not wordwire's goes to `next`. */
  handleRequest(request: IncomingMessage, response: ServerResponse, next?: () => void): void;
  /** Takes over a WebSocket upgrade, whatever its path. Any other upgrade goes back to its server as a plain request. */
  handleUpgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void;
  /** Serves on `host` and `port` itself, and returns the URL. */
  listen(): Promise<string>;
  /** Drains what is under way, then frees everything. */
  close(): Promise<void>;
}

/** Even after a drain that took all of `drainTimeout`. */
const MIN_CLOSING_MS = 3000;

interface OpenOptions extends Pick<AppOptions, 'log' | 'network'> {
  plugins?: readonly object[] | undefined;
  /** Called if the process is still there when `close` has had its time. */
  onCloseOverdue?(): void;
}

export async function openWordwire(
  settings: Settings,
  { plugins, onCloseOverdue, ...options }: OpenOptions,
): Promise<Wordwire> {
  const metrics = new Metrics(settings.statsdUrl);
  const services = await openServices(settings, {
    ...options,
    observer: metrics,
  }).catch(async (error: unknown) => {
    await metrics.close();
    throw error;
  });
  let endpoint: Endpoint;
  try {
    endpoint = new Endpoint(services, metrics, plugins);
  } catch (error) {
    await Promise.all([services.close(), metrics.close()]);
    throw error;
  }
  services.downloader.warnOfUnusedProxy();
  services.siteCounts.join();
  services.watches.join();
  const ending = new AbortController();
  const listener = new Listener(services, endpoint);
  let closing: Promise<void> | undefined;

  async function close(): Promise<void> {
    ending.abort(new WordwireError('UNAVAILABLE', 'wordwire was closed.'));
    const deadline = Date.now() + settings.drainTimeout;
    await endpoint.drain();
    if (onCloseOverdue) setTimeout(onCloseOverdue, Math.max(deadline - Date.now(), MIN_CLOSING_MS)).unref();
    await listener.close();
    await services.close();
    await metrics.close();
  }

  return {
    ...countingWith(services, ending.signal),
    handleRequest: (request, response, next) => endpoint.handleRequest(request, response, next),
    handleUpgrade: (request, socket, head) =>
      wantsWebSocket(request)
        ? endpoint.sockets.handleUpgrade(request, socket, head)
        : serveWithoutUpgrade(request, socket, head),
    async listen() {
      const url = await listener.listen();
      services.warmUp(WARM_WORKERS);
      return url;
    },
    close() {
      closing ??= close();
      return closing;
    },
  };
}
