import type { FastifyInstance } from 'fastify';
import type { Wordwire } from 'wordwire';

/** Serves wordwire under `/words`. */
export function mount(wordwire: Wordwire, app: FastifyInstance): void {
  app.all('/words/*', {
    // This hook runs before Fastify reads the body.
    onRequest({ raw, url }, reply) {
      raw.url = url.slice('/words'.length);
      wordwire.handleRequest(raw, reply.hijack().raw);
    },
    handler: () => undefined,
  });
  app.server.on('upgrade', (request, socket, head) => {
    // Other paths are left to your own WebSocket server. If you have none, end them with `socket.destroy()`.
    if (request.url?.split('?')[0] === '/words/graphql') wordwire.handleUpgrade(request, socket, head);
  });
  // Fastify would wait for open subscriptions.
  app.addHook('preClose', () => wordwire.close());
}
