import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import { type AppOptions, openServices } from './app.js';
import { WordwireError } from './base/errors.js';
import type { Settings } from './config/settings.js';
import { pageRequestOf, termsOf } from './pages/input.js';
import { RENDERS, type Render } from './pages/view.js';
import { Endpoint } from './server/endpoint.js';
import { Listener } from './server/listener.js';
import { Metrics } from './server/metrics.js';
import { serveWithoutUpgrade, wantsWebSocket } from './server/other-upgrades.js';
import { MATCHES, type Match } from './words/terms.js';

/** One for a huge page, and one that is ready for everyone else meanwhile. */
const WARM_WORKERS = 2;

export interface CountOptions {
  scope?: 'PAGE' | 'MAIN';
  match?: Match;
  render?: Render;
  /** CSS selector lists. */
  select?: string;
  exclude?: string;
  /** In seconds: an older copy is checked with the site first. */
  maxAge?: number;
  signal?: AbortSignal;
}

export interface WordCount {
  word: string;
  count: number;
  source: 'MEMORY' | 'RESULT_CACHE' | 'DOCUMENT_STORE' | 'ORIGIN';
  fetchedAt: Date;
}

export interface Wordwire {
  /** Counts with no server and no quota. Fails with a `WordwireError`. */
  count(uri: string | URL, words: readonly string[], options?: CountOptions): Promise<WordCount[]>;
  /** A request listener for `node:http`, or middleware: a path that is not wordwire's goes to `next`. */
  handleRequest(request: IncomingMessage, response: ServerResponse, next?: () => void): void;
  /** Takes over a WebSocket upgrade, whatever its path. Any other upgrade goes back to its server as a plain request. */
  handleUpgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void;
  /** Serves on `host` and `port` itself, and returns the URL. */
  listen(): Promise<string>;
  /** Drains what is under way, then frees everything. */
  close(): Promise<void>;
}

/** What the schema checks for GraphQL's callers, and nothing checks for plain JavaScript's. */
function checkCountArguments(uri: unknown, words: unknown, options: Record<string, unknown>): void {
  const { scope = 'PAGE', match = 'WORD', render = 'AUTO', select = '', exclude = '' } = options;
  const expected = [
    typeof uri !== 'string' && !(uri instanceof URL) && 'uri to be a string or a URL',
    !(Array.isArray(words) && words.every((word) => typeof word === 'string')) && 'words to be an array of strings',
    scope !== 'PAGE' && scope !== 'MAIN' && "scope to be 'PAGE' or 'MAIN'",
    !MATCHES.some((known) => known === match) && `match to be one of ${MATCHES.join(', ')}`,
    !RENDERS.some((known) => known === render) && `render to be one of ${RENDERS.join(', ')}`,
    (typeof select !== 'string' || typeof exclude !== 'string') && 'select and exclude to be strings',
  ].find(Boolean);
  if (expected) throw new WordwireError('BAD_USER_INPUT', `Expected ${expected}.`);
}

export async function openWordwire(
  settings: Settings,
  options: Pick<AppOptions, 'log' | 'network'>,
): Promise<Wordwire> {
  const metrics = new Metrics(settings.statsdUrl);
  const services = await openServices(settings, {
    ...options,
    observer: metrics,
  }).catch(async (error: unknown) => {
    await metrics.close();
    throw error;
  });
  await services.siteCounts.join();
  const endpoint = new Endpoint(services, metrics);
  const listener = new Listener(services, endpoint);
  let closing: Promise<void> | undefined;

  async function close(): Promise<void> {
    await endpoint.drain();
    await listener.close();
    await services.close();
    await metrics.close();
  }

  return {
    async count(uri, words, { match, signal = new AbortController().signal, ...options } = {}) {
      checkCountArguments(uri, words, { ...options, match });
      const [request, terms] = [pageRequestOf({ ...options, uri: String(uri) }), termsOf({ words: [...words], match })];
      if (terms.keys.length === 0) return [];
      const counts = await services.counter.count(request, terms, { signal }, () =>
        services.pages.get(request, { signal }),
      );
      return (await Promise.all(counts)).map(({ count, source, stamp }, index) => ({
        word: words[index] ?? '',
        count,
        source,
        fetchedAt: new Date(stamp.fetchedAt),
      }));
    },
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
