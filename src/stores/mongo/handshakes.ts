import type { MongoClient } from 'mongodb';

/** Watches a client's pools open connections, which takes several round trips: TCP, TLS, hello and authentication. */
export class Handshakes {
  /** No larger than the pools. */
  private readonly underWay = new Set<string>();
  private lastReadyAt = Number.NEGATIVE_INFINITY;

  constructor(client: MongoClient) {
    const nameOf = (event: { address: string; connectionId: number | string }): string =>
      `${event.address} ${event.connectionId}`;
    client.on('connectionCreated', (event) => this.underWay.add(nameOf(event)));
    client.on('connectionClosed', (event) => this.underWay.delete(nameOf(event)));
    client.on('connectionReady', (event) => {
      this.underWay.delete(nameOf(event));
      this.lastReadyAt = performance.now();
    });
  }

  anyWithin(lastMs: number): boolean {
    return this.underWay.size > 0 || performance.now() - this.lastReadyAt < lastMs;
  }
}
