import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { freePort, isOnPath, scratchFolder, startServerProcess, until } from './processes.js';

async function cli(port, ...args) {
  return (await promisify(execFile)('redis-cli', ['-p', String(port), ...args.map(String)])).stdout.trim();
}

export async function startRedis(extraArgs = [], port = undefined) {
  if (!isOnPath('redis-server'))
    throw new Error('The tests need redis-server on the PATH: apt-get install redis-server');
  port ??= await freePort();
  const args = ['--port', port, '--bind', '127.0.0.1', '--save', '', '--dir', scratchFolder(), ...extraArgs];
  const server = await startServerProcess(port, 'redis-server', args.map(String));
  return { ...server, url: `redis://127.0.0.1:${port}`, cli: (...command) => cli(port, ...command) };
}

export async function startRedisCluster() {
  const nodes = [];
  for (const slots of [
    [0, 5460],
    [5461, 10922],
    [10923, 16383],
  ]) {
    const busPort = await freePort();
    const node = await startRedis(['--cluster-enabled', 'yes', '--cluster-port', busPort]);
    await node.cli('cluster', 'addslotsrange', ...slots);
    for (const other of nodes) await other.cli('cluster', 'meet', '127.0.0.1', node.port, busPort);
    nodes.push(node);
  }
  for (const node of nodes) {
    await until(async () => (await node.cli('cluster', 'info')).includes('cluster_state:ok'), 'the cluster to form');
  }
  return {
    nodes,
    url: `redis+cluster://${nodes.map(({ port }) => `127.0.0.1:${port}`).join(',')}`,
    kill: () => Promise.all(nodes.map((node) => node.kill())),
    /** Runs the command on every node. */
    cli: async (...command) => (await Promise.all(nodes.map((node) => node.cli(...command)))).join('\n').trim(),
  };
}

export async function startRedisSentinel() {
  const master = await startRedis(['--repl-diskless-sync-delay', 0]);
  const replica = await startRedis(['--replicaof', '127.0.0.1', master.port]);
  await until(async () => (await replica.cli('info', 'replication')).includes('master_link_status:up'), 'the replica');
  const port = await freePort();
  const config = join(scratchFolder(), 'sentinel.conf');
  writeFileSync(
    config,
    `port ${port}\nbind 127.0.0.1\nsentinel monitor main 127.0.0.1 ${master.port} 1\nsentinel down-after-milliseconds main 500\n`,
  );
  const sentinel = await startServerProcess(port, 'redis-server', [config, '--sentinel']);
  return {
    master,
    replica,
    url: `redis+sentinel://127.0.0.1:${port}/main`,
    kill: () => Promise.all([sentinel, master, replica].map((server) => server.kill())),
    cli: master.cli,
  };
}
