import type { SocketLike } from './network.js';
import { WrappedSocket } from './wrapped-socket.js';

const MAX_REQUEST_HEAD_BYTES = 2 ** 20;
const HEAD_END = '\r\n\r\n';

/** A connection to a proxy that passes for one to the site: each plain request on it is put in the form for proxies. */
export class ForwardingSocket extends WrappedSocket {
  private head = '';
  private bodyBytesLeft = 0;

  constructor(
    proxy: SocketLike,
    /** The vetted address, with its port. */
    private readonly authority: string,
    private readonly proxyHeaders: Record<string, string>,
    /** Why there is no tunnel, for whatever is not plain HTTP. */
    readonly refusal: Error,
  ) {
    super(proxy);
  }

  override _write(chunk: Buffer, encoding: BufferEncoding, done: (error?: Error | null) => void): void {
    let [unsent, forwarded] = [this.head + chunk.toString('latin1'), ''];
    for (;;) {
      const body = unsent.slice(0, this.bodyBytesLeft);
      this.bodyBytesLeft -= body.length;
      [unsent, forwarded] = [unsent.slice(body.length), forwarded + body];
      const end = unsent.indexOf(HEAD_END);
      if (!/^[A-Z]*(?:$| $| \/)/.test(unsent) || (end < 0 && unsent.length > MAX_REQUEST_HEAD_BYTES))
        return void done(this.refusal);
      if (end < 0) break;
      forwarded += this.forwardedHead(unsent.slice(0, end));
      unsent = unsent.slice(end + HEAD_END.length);
    }
    this.head = unsent;
    super._write(Buffer.from(forwarded, 'latin1'), encoding, done);
  }

  private forwardedHead(head: string): string {
    this.bodyBytesLeft = Number(/^content-length: *(\d+)/im.exec(head)?.[1] ?? 0);
    const own = Object.entries(this.proxyHeaders).map(([name, value]) => `\r\n${name}: ${value}`);
    return head.replace(' /', ` http://${this.authority}/`) + own.join('') + HEAD_END;
  }
}
