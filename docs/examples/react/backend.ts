import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import express, { type Express } from 'express';

const CREATE_TOKEN = 'mutation { createToken(subject: "visitor") { accessToken } }';
const pathOf = (name: string): string => fileURLToPath(new URL(name, import.meta.url));

/** Serves the app, and keeps the key out of the browser. */
export async function createBackend(wordwireUrl: string, key: string): Promise<Express> {
  const { outputFiles } = await build({ entryPoints: [pathOf('app.tsx')], bundle: true, format: 'esm', write: false });
  return express()
    .get('/', (_, response) => response.sendFile('index.html', { root: pathOf('.') }))
    .get('/app.js', (_, response) => response.type('js').send(outputFiles[0]?.text))
    .get('/wordwire-url', (_, response) => response.json(wordwireUrl))
    .post('/token', async (_, response) => {
      // A real backend would check who is signed in, and name them as the subject.
      const answer = await fetch(`${wordwireUrl}/graphql`, {
        method: 'POST',
        headers: { 'content-type': 'application/json', 'x-api-key': key },
        body: JSON.stringify({ query: CREATE_TOKEN }),
      }).catch(() => undefined);
      const token = (await answer?.json())?.data?.createToken;
      if (token) response.json(token);
      else response.status(502).send('wordwire gave no token.');
    });
}
