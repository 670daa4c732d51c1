import { CloseCode } from 'graphql-ws';
import type { WebSocket } from 'ws';
import type { Operation, Peer } from '../graphql/operation.js';
import type { PresentedError } from '../graphql/present-errors.js';
import { LargeAnswers } from '../large-answers.js';

/** One WebSocket's caller and operations. */
export class Connection {
  readonly operations = new Set<Operation>();
  readonly largeAnswers = new LargeAnswers();
  private readonly openedAt = Date.now();
  private readonly closed: Promise<unknown>;
  private needsNewToken = false;

  constructor(
    public peer: Peer,
    private readonly webSocket: WebSocket,
  ) {
    this.closed = new Promise((resolve) => webSocket.once('close', resolve));
  }

  add(operation: Operation): void {
    this.operations.add(operation);
    operation.onEnd(() => {
      this.operations.delete(operation);
      this.closeForNewToken();
    });
  }

  /**
   * When a token expires on an open socket, the error is held back and the socket closes, so that graphql-ws connects
   * again and sends the operation anew. A client that comes back with the same token then gets the error.
   */
  holdBack([error]: readonly PresentedError[]): Promise<unknown> | undefined {
    const { expiredAt } = error?.extensions ?? {};
    if (typeof expiredAt !== 'string' || Date.parse(expiredAt) <= this.openedAt) return undefined;
    this.needsNewToken = true;
    this.closeForNewToken();
    return this.closed;
  }

  /** Not before the operations under way have their answers, or a mutation would run twice. */
  private closeForNewToken(): void {
    if (this.needsNewToken && this.operations.size === 0)
      setImmediate(() => this.webSocket.close(CloseCode.Forbidden, 'The token has expired.'));
  }
}
