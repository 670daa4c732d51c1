import { CloseCode } from 'graphql-ws';
import type { WebSocket } from 'ws';
import { z } from 'zod';

/** The name is confusing: it is that of subscriptions-transport-ws, and not of the library graphql-ws. */
export const OLD_PROTOCOL = 'graphql-ws';

const ADVICE = 'This server does not speak the protocol of subscriptions-transport-ws. Use the graphql-ws package.';
const LINGER_MS = 1000;
const MAX_REPLIES = 100;
const startSchema = z.object({ type: z.literal('start'), id: z.string().max(100) });

function idOfStart(message: string): string | undefined {
  try {
    return startSchema.safeParse(JSON.parse(message)).data?.id;
  } catch {
    return undefined;
  }
}

/** That client shows neither a refused handshake nor the reason of a close, but only errors of its own protocol. */
export function refuseOldProtocol(webSocket: WebSocket): void {
  const payload = { message: ADVICE, extensions: { code: 'BAD_USER_INPUT' } };
  let replies = 0;
  webSocket.on('error', () => undefined).send(JSON.stringify({ type: 'connection_error', payload }));
  webSocket.on('message', (message) => {
    const id = replies++ < MAX_REPLIES && idOfStart(String(message));
    if (id) webSocket.send(JSON.stringify({ type: 'error', id, payload }));
  });
  setTimeout(() => webSocket.close(CloseCode.SubprotocolNotAcceptable, ADVICE), LINGER_MS).unref();
}
