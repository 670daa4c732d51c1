import { randomUUID } from 'node:crypto';
import { fileURLToPath } from 'node:url';
import { freePort, isOnPath, scratchFolder, startServerProcess } from './processes.js';

const STAND_IN = fileURLToPath(new URL('./mongo-stand-in/serve.js', import.meta.url));

export function mongoKind() {
  if (process.env.MONGODB_TEST_URL) return 'the real server at MONGODB_TEST_URL';
  return isOnPath('mongod') ? 'a real mongod' : 'the wire-protocol stand-in (no mongod on the PATH)';
}

export const newDatabaseName = () => `wordwire_test_${randomUUID().slice(0, 8)}`;

/** A server of the test's own, which it may kill or freeze. */
export async function startOwnMongo(port = undefined) {
  port ??= await freePort();
  const server = isOnPath('mongod')
    ? await startServerProcess(port, 'mongod', [
        '--port',
        `${port}`,
        '--bind_ip',
        '127.0.0.1',
        '--dbpath',
        scratchFolder(),
      ])
    : await startServerProcess(port, process.execPath, [STAND_IN, `${port}`]);
  return { ...server, url: `mongodb://127.0.0.1:${port}/?directConnection=true` };
}

export async function startMongo() {
  const url = process.env.MONGODB_TEST_URL;
  return url ? { url, kill: async () => {} } : startOwnMongo();
}
