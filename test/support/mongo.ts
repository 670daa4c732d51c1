import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { BSON, MongoClient } from 'mongodb';
import { mongodCommand } from '../../scripts/mongod.js';
import { freePort, scratchFolder, startServerProcess, until } from './processes.js';

export const newDatabaseName = () => `wordwire_test_${randomUUID().slice(0, 8)}`;

/** A server of the test's own, which it may kill or freeze. */
export async function startOwnMongo(extraArgs = [], port = undefined) {
  port ??= await freePort();
  const args = ['--port', port, '--bind_ip', '127.0.0.1', '--nounixsocket', '--dbpath', scratchFolder(), ...extraArgs];
  const server = await startServerProcess(port, mongodCommand(), args.map(String));
  return { ...server, url: `mongodb://127.0.0.1:${port}/?directConnection=true` };
}

/** Calls `use` with a client of its own, and closes that afterwards. */
export async function withMongoClient(url, use) {
  const client = await MongoClient.connect(url);
  try {
    return await use(client);
  } finally {
    await client.close();
  }
}

export async function startMongoReplicaSet() {
  const nodes = await Promise.all([0, 1, 2].map(() => startOwnMongo(['--replSet', 'main'])));
  const hosts = nodes.map(({ port }) => `127.0.0.1:${port}`);
  const admin = (node, command) => withMongoClient(node.url, (client) => client.db('admin').command(command));
  const members = hosts.map((host, _id) => ({ _id, host }));
  await admin(nodes[0], { replSetInitiate: { _id: 'main', members } });
  const primary = await until(async () => {
    const states = await Promise.all(nodes.map((node) => admin(node, { hello: 1 })));
    const isFormed = states.every((state) => state.isWritablePrimary || state.secondary);
    return isFormed && nodes[states.findIndex((state) => state.isWritablePrimary)];
  }, 'the replica set to form');
  return { primary, url: `mongodb://${hosts.join()}/?replicaSet=main` };
}

export async function startMongo() {
  const url = process.env.MONGODB_TEST_URL;
  return url ? { url, kill: async () => {} } : startOwnMongo();
}

const OP_MSG = 2013;
/** The header, the flags and the kind of the first section. */
const BODY_AT = 21;

function replyTo(request, document) {
  const body = BSON.serialize(document);
  const head = Buffer.alloc(BODY_AT);
  head.writeInt32LE(BODY_AT + body.length, 0);
  head.writeInt32LE(request.readInt32LE(4), 8);
  head.writeInt32LE(OP_MSG, 12);
  return Buffer.concat([head, body]);
}

/**
 * Stands before a server of the test's own. `rule(command)` may return a reply to give in the server's place,
 * 'lose request' or 'lose reply'. A new connection waits `handshakeMs` before anything passes.
 */
export async function startMongoProxy({ port }) {
  const proxy = { commands: [], handshakeMs: 0, rule: () => undefined };
  const sockets = new Set();
  const server = createServer((client) => {
    const upstream = connect(port, '127.0.0.1');
    const cut = () => [client, upstream].map((socket) => socket.destroy());
    for (const socket of [client, upstream]) sockets.add(socket.on('error', cut).on('close', cut));
    const opened = sleep(proxy.handshakeMs);
    let [unread, losesReply] = [Buffer.alloc(0), false];
    upstream.on('data', (bytes) => (losesReply ? cut() : client.write(bytes)));
    client.on('data', async (bytes) => {
      unread = Buffer.concat([unread, bytes]);
      await opened;
      while (unread.length >= 4 && unread.length >= unread.readInt32LE(0)) {
        const request = unread.subarray(0, unread.readInt32LE(0));
        unread = unread.subarray(request.length);
        let verdict;
        if (request.readInt32LE(12) === OP_MSG) {
          const command = BSON.deserialize(request.subarray(BODY_AT, BODY_AT + request.readInt32LE(BODY_AT)));
          proxy.commands.push(command);
          verdict = proxy.rule(command);
        }
        losesReply = verdict === 'lose reply';
        if (verdict === 'lose request') cut();
        else if (typeof verdict === 'object') client.write(replyTo(request, verdict));
        else upstream.write(request);
      }
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return Object.assign(proxy, {
    url: `mongodb://127.0.0.1:${server.address().port}?directConnection=true&retryWrites=false`,
    close() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  });
}
