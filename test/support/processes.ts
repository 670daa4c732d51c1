import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const atExit = new Set<() => void>();
process.once('exit', () => cleanUp());

/** Ends every process and removes every folder that this module made. */
export function cleanUp() {
  for (const undo of [...atExit].reverse()) undo();
  atExit.clear();
}

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'wordwire-test-'));
  atExit.add(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  return folder;
}

function isFree(port) {
  return new Promise((resolve) => {
    const server = createServer();
    server.once('error', () => resolve(false)).listen(port, '127.0.0.1', () => server.close(() => resolve(true)));
  });
}

/** Below the ephemeral range, so that no outgoing connection takes it while its server is down. */
export async function freePort() {
  for (;;) {
    const port = 11_000 + Math.floor(Math.random() * 20_000);
    if (await isFree(port)) return port;
  }
}

export function isOnPath(command) {
  return spawnSync('sh', ['-c', 'command -v "$0"', command]).status === 0;
}

/** Polls until `check` gives something truthy, and returns it. */
export async function until(check, what = 'a condition', timeoutMs = 120_000) {
  const deadline = Date.now() + timeoutMs;
  for (let pauseMs = 10; ; pauseMs = Math.min(1.3 * pauseMs, 100)) {
    const value = await check();
    if (value) return value;
    if (Date.now() > deadline) throw new Error(`Gave up waiting for ${what}`);
    await sleep(pauseMs);
  }
}

function accepts(port) {
  return new Promise((resolve) => {
    const socket = connect(port, '127.0.0.1');
    socket.once('error', () => resolve(false)).once('connect', () => resolve(Boolean(socket.destroy())));
  });
}

export function startProcess(command, args, options = {}) {
  const child = spawn(command, args, { stdio: ['pipe', 'pipe', 'pipe'], ...options });
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
  const exited = once(child, 'close').then(([code]) => code);
  atExit.add(() => child.kill('SIGKILL'));
  return {
    child,
    output,
    exited,
    freeze: () => child.kill('SIGSTOP'),
    thaw: () => child.kill('SIGCONT'),
    kill(signal = 'SIGKILL') {
      child.kill(signal);
      return exited;
    },
  };
}

/** A server on a fixed loopback port that can be killed, frozen and started again. */
export async function startServerProcess(port, command, args) {
  let running;
  const start = async () => {
    running = startProcess(command, args);
    await until(() => {
      if (running.child.exitCode !== null)
        throw new Error(`${command} exited: ${Object.values(running.output).join('')}`);
      return accepts(port);
    }, `${command} to listen`);
  };
  await start();
  return { port, start, kill: () => running.kill(), freeze: () => running.freeze(), thaw: () => running.thaw() };
}
