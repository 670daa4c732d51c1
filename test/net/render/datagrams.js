// Runs inside a network namespace. Prints which datagrams a page gets out through wordwire, and through a bare Chromium.
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { chromium } from 'playwright-core';
import { createWordwire } from '../../../dist/index.js';

const [browser] = process.argv.slice(2);
const PAGE = `<link rel=dns-prefetch href="//prefetched.test"><link rel=preconnect href="http://192.0.2.1:1"><p>otter<script>
  const peer = new RTCPeerConnection({ iceServers: [{ urls: ['stun:127.0.0.2:3478', 'stun:192.0.2.1:3478', 'stun:named.test:3478'] }] });
  peer.createDataChannel('leak');
  peer.setLocalDescription();
  setTimeout(() => {}, 1500);
</script>`;

const arrived = new Set();
for (const [kind, port] of Object.entries({ dns: 53, stun: 3478 }))
  await once(
    createSocket('udp4')
      .on('message', () => arrived.add(kind))
      .bind(port),
    'listening',
  );
const site = createServer((_, response) => response.writeHead(200, { 'content-type': 'text/html' }).end(PAGE));
await once(site.listen(0, '127.0.0.1'), 'listening');
const uri = `http://127.0.0.1:${site.address().port}/`;

const dataDir = mkdtempSync(join(tmpdir(), 'wordwire-test-'));
const wordwire = await createWordwire({ dataDir, browser, browserSandbox: false, allowHosts: '127.0.0.1' });
await wordwire.count(uri, ['otter'], { render: 'ALWAYS' });
await wordwire.close();
rmSync(dataDir, { recursive: true });
const guarded = [...arrived];

const bare = await chromium.launch({ executablePath: browser });
await (await bare.newPage()).goto(uri);
for (let waited = 0; arrived.size < 2 && waited < 20_000; waited += 50) await sleep(50);
await bare.close();
console.log(JSON.stringify({ guarded, bare: [...arrived].sort() }));
process.exit();
