import type { Server } from 'node:http';
import type { Express } from 'express';
import type { Wordwire } from 'wordwire';

/** Serves wordwire under `/words`. Call it before `express.json()`, whose limit of 100 kB is lower than ours. */
export function mount(wordwire: Wordwire, app: Express, server: Server): void {
  app.use('/words', wordwire.handleRequest);
  server.on('upgrade', (request, socket, head) => {
    // Other paths are left to your own WebSocket server. If you have none, end them with `socket.destroy()`.
    if (request.url?.split('?')[0] === '/words/graphql') wordwire.handleUpgrade(request, socket, head);
  });
}
