import type { HttpConnection } from './connection.js';

const MAX_KEPT = 128;
/** Under the five seconds after which most servers close theirs. */
const IDLE_MS = 4000;

/** Idle connections. One serves again only for the same origin, and the same addresses as the guard passed for it. */
export class KeptConnections {
  private readonly kept: { key: string; connection: HttpConnection; until: number }[] = [];
  private timer: NodeJS.Timeout | undefined;

  take(url: URL, addresses: readonly string[]): HttpConnection | undefined {
    const key = keyOf(url, addresses);
    const place = this.kept.findLastIndex((idle) => idle.key === key && idle.connection.isReusable);
    return place < 0 ? undefined : this.kept.splice(place, 1)[0]?.connection;
  }

  /** Closes one that can't carry another request. */
  giveBack(url: URL, addresses: readonly string[], connection: HttpConnection): void {
    if (!connection.isReusable) {
      connection.close();
      return;
    }
    if (this.kept.push({ key: keyOf(url, addresses), connection, until: Date.now() + IDLE_MS }) > MAX_KEPT)
      this.kept.shift()?.connection.close();
    this.timer ??= setInterval(() => this.closeUpTo(Date.now()), IDLE_MS / 8).unref();
  }

  closeUpTo(moment: number): void {
    while (this.kept[0] && this.kept[0].until <= moment) this.kept.shift()?.connection.close();
    if (this.kept.length > 0) return;
    clearInterval(this.timer);
    this.timer = undefined;
  }
}

const keyOf = (url: URL, addresses: readonly string[]): string => `${url.origin} ${addresses.toSorted()}`;
