import { Duplex } from 'node:stream';
import type { SocketLike } from './network.js';

type Done = (error?: Error | null) => void;

/** Stands in for a socket, so that a subclass can see or change what passes. */
export class WrappedSocket extends Duplex implements SocketLike {
  constructor(private readonly inner: SocketLike) {
    super({ allowHalfOpen: false });
    inner
      .on('data', (chunk: Buffer) => this.receive(chunk))
      .on('error', () => undefined)
      .on('close', () => this.onClosed(inner.errored));
  }

  ref(): void {
    this.inner.ref();
  }

  unref(): void {
    this.inner.unref();
  }

  override _read(): void {
    this.inner.resume();
  }

  override _write(chunk: Buffer, _: BufferEncoding, done: Done): void {
    // A failure shows when reading, after whatever has arrived before it.
    this.inner.write(chunk, () => done());
  }

  override _final(done: Done): void {
    this.inner.end();
    done();
  }

  override _destroy(error: Error | null, done: Done): void {
    this.inner.destroy();
    done(error);
  }

  protected onClosed(error: Error | null): void {
    if (error) this.destroy(error);
    else this.push(null);
  }

  protected receive(chunk: Buffer): void {
    if (!this.push(chunk)) this.inner.pause();
  }
}
