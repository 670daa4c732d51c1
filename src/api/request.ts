import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

export const MAX_MESSAGE_BYTES = 2 ** 20;

/** The client's own id if it is plain enough to put in a log and a header, else a new one. */
export function requestIdOf({ headers }: IncomingMessage): string {
  const given = headers['x-request-id'];
  return typeof given === 'string' && /^[\w.:=+/@-]{1,128}$/.test(given) ? given : randomUUID();
}

export function pathOf({ url = '/' }: IncomingMessage): string {
  const query = url.indexOf('?');
  return query < 0 ? url : url.slice(0, query);
}

/** Undefined when the body is too large. `check` may refuse it as it grows. Never settles if the client leaves first. */
export function readRequestBody<Refusal = never>(
  request: IncomingMessage & { body?: unknown },
  check?: (bytes: number) => Refusal | undefined,
): Promise<string | undefined | Refusal> {
  if (request.readableEnded) {
    // A host program's body parser came first.
    const { body = '' } = request;
    const text = typeof body === 'string' || Buffer.isBuffer(body) ? body.toString() : JSON.stringify(body);
    return Promise.resolve(Buffer.byteLength(text) > MAX_MESSAGE_BYTES ? undefined : text);
  }
  return new Promise((resolve) => {
    const chunks: Buffer[] = [];
    let bytes = 0;
    let refusal: Refusal | undefined;
    if (Number(request.headers['content-length']) > MAX_MESSAGE_BYTES) resolve(undefined);
    request.on('data', (chunk: Buffer) => {
      bytes += chunk.length;
      refusal ??= check?.(bytes);
      if (bytes <= MAX_MESSAGE_BYTES && !refusal) chunks.push(chunk);
      // Some more is read and dropped, or the client would see a reset in place of the refusal.
      else if (bytes <= 16 * MAX_MESSAGE_BYTES) resolve(refusal);
      else request.destroy();
    });
    request.on('end', () => resolve((chunks.length === 1 ? (chunks[0] as Buffer) : Buffer.concat(chunks)).toString()));
  });
}

/** Some more of a refused body is read, or the client would see a reset in place of the refusal. */
export function dropRestOf(request: IncomingMessage): void {
  let bytes = 0;
  request
    .unpipe()
    .on('data', (chunk: Buffer) => {
      bytes += chunk.length;
      if (bytes > 128 * MAX_MESSAGE_BYTES) request.destroy();
    })
    .resume();
}
