// npm run example: the app, with a wordwire of its own in a temporary folder. WORDWIRE_ settings apply to that.
import { execFileSync, spawn } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { createBackend } from './backend.js';

const MAIN = 'dist/cli/main.js';
const { APP_PORT = '3000', PORT = '4000' } = process.env;
const appUrl = `http://127.0.0.1:${APP_PORT}`;
const dataDir = mkdtempSync(join(tmpdir(), 'wordwire-example-'));
const env = {
  WORDWIRE_LOG_LEVEL: 'warn',
  ...process.env,
  PORT,
  WORDWIRE_DATA_DIR: dataDir,
  WORDWIRE_CORS_ORIGINS: `${appUrl},http://localhost:${APP_PORT}`,
};

const key = execFileSync(process.execPath, [MAIN, 'keys', 'create', 'example'], { env, stdio: 'pipe' })
  .toString()
  .trim();
const wordwire = spawn(process.execPath, [MAIN, 'serve'], { env, stdio: 'inherit' }).on('exit', (code) => {
  rmSync(dataDir, { recursive: true });
  process.exit(code);
});
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => wordwire.kill());

const wordwireUrl = `http://127.0.0.1:${PORT}`;
while (!(await fetch(`${wordwireUrl}/healthz`).catch(() => undefined))) await sleep(100);

(await createBackend(wordwireUrl, key)).listen(Number(APP_PORT), '127.0.0.1', (error) => {
  console.log(error ? `${error.message}. Choose another with APP_PORT.` : `Open ${appUrl}`);
  if (error) wordwire.kill();
});
