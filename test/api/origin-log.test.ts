import { expect, it } from 'vitest';
import { startService } from '../support/service.js';

it('logs a refused origin once, with the setting to change, and no other', async () => {
  const service = await startService({ corsOrigins: ['http://localhost:3000'] });
  for (const origin of ['http://localhost:5173', 'http://localhost:5173', 'http://localhost:3000', service.url])
    await fetch(`${service.url}/graphql`, { method: 'OPTIONS', headers: { origin } });
  expect(JSON.stringify(service.log).match(/WORDWIRE_CORS_ORIGINS=[^"]+/g)).toEqual([
    'WORDWIRE_CORS_ORIGINS=http://localhost:5173',
  ]);
});
