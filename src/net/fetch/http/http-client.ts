import { WordwireError } from '../../../base/errors.js';
import type { Dialler, Dialling, Protocol } from '../network/dialler.js';
import { ForwardingSocket } from '../network/forwarding-socket.js';
import type { SocketLike } from '../network/network.js';
import { HttpConnection } from './connection.js';
import { KeptConnections } from './kept-connections.js';
import { lenientGet } from './lenient-get.js';
import type { HttpRequest, HttpResponse } from './response.js';

const REQUEST_TIMEOUT = 408;
const MISDIRECTED = 421;

export interface VettedGet extends HttpRequest, Dialling {
  /** As the guard passed them. */
  addresses: readonly string[];
  wasMisdirected?: boolean;
}

/** `isForwarded` says that a proxy saw the request itself, for want of a tunnel. */
type Read<T> = (response: HttpResponse, isForwarded: boolean) => Promise<T>;

/** Whether undici's parser turned the answer down, as opposed to its being cut short. */
function isRejectedByParser({ name, code, message }: NodeJS.ErrnoException, hasHead: boolean): boolean {
  if (name === 'HTTPParserError') return !message.includes('Invalid EOF state');
  return (
    !hasHead && (/^ERR_ASSERTION$|LENGTH_MISMATCH$/.test(code ?? '') || /^bad (?:response|upgrade)$/.test(message))
  );
}

const readingFrom =
  <T>(socket: SocketLike, read: Read<T>) =>
  (response: HttpResponse): Promise<T> =>
    read(response, socket instanceof ForwardingSocket);

/** Sends a GET through undici, and sends it again by another way where a browser would have had the page. */
export class HttpClient {
  private readonly kept = new KeptConnections();

  constructor(private readonly dialler: Dialler) {}

  get<T>(request: VettedGet, read: Read<T>): Promise<T> {
    const kept = this.kept.take(request.url, request.addresses);
    return kept ? this.over(kept, request, read, true) : this.overNew(['h2', 'http/1.1'], request, read);
  }

  close(): void {
    this.kept.closeUpTo(Number.POSITIVE_INFINITY);
  }

  private async overNew<T>(protocols: Protocol[], request: VettedGet, read: Read<T>): Promise<T> {
    const { url, addresses } = request;
    const socket = await this.dialler.open(url, addresses, request, protocols);
    return this.over(await HttpConnection.on(socket, url.origin), request, read, false);
  }

  private async over<T>(connection: HttpConnection, request: VettedGet, read: Read<T>, wasKept: boolean): Promise<T> {
    const { url, addresses, signal } = request;
    try {
      const result = await connection.request(request, readingFrom(connection.socket, read));
      this.kept.giveBack(url, addresses, connection);
      return result;
    } catch (error) {
      const { status, isHttp2 } = connection;
      const isAnswer = error instanceof WordwireError;
      if (isAnswer && status !== REQUEST_TIMEOUT && status !== MISDIRECTED)
        this.kept.giveBack(url, addresses, connection);
      else connection.close();
      if (signal.aborted) throw error;
      if (isRejectedByParser(error as Error, status !== undefined)) {
        const socket = await this.dialler.open(url, addresses, request, ['http/1.1']);
        return lenientGet(socket, request, readingFrom(socket, read));
      }
      if (status === MISDIRECTED && !request.wasMisdirected)
        return this.overNew(['h2', 'http/1.1'], { ...request, wasMisdirected: true }, read);
      // The site gave up on the connection just as the request went out.
      if (wasKept && (status ?? REQUEST_TIMEOUT) === REQUEST_TIMEOUT)
        return this.overNew(['h2', 'http/1.1'], request, read);
      if (!isHttp2 || isAnswer) throw error;
      // Many a server's HTTP/2 is broken. One that has nothing else is known by its first failure.
      return this.overNew(['http/1.1'], request, read).catch(() => Promise.reject(error));
    }
  }
}
