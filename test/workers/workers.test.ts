import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { TaskQueue } from '../../src/workers/task-queue.js';
import { WorkerPool } from '../../src/workers/worker-pool.js';
import { codeOf } from '../support/clients.js';
import { heldTimeouts } from '../support/clock.js';
import { scratchFolder, startProcess } from '../support/processes.js';
import { startService, suiteSite } from '../support/service.js';

const site = suiteSite();

describe('workers', () => {
  it('can be ended at any moment of their start without taking the process along', async () => {
    const script = `import { WorkerPool } from ${JSON.stringify(pathToFileURL('dist/workers/worker-pool.js'))};
      for (let ms = 20; ms < 330; ms += 5) {
        const pool = new WorkerPool({ workers: 2, workerTimeout: 30000, workerMemory: 2 ** 30 });
        pool.start(2);
        await new Promise((resolve) => setTimeout(resolve, ms));
        await pool.close();
      }`;
    const { exited, output } = startProcess(process.execPath, ['--input-type=module', '--eval', script], {
      cwd: scratchFolder(),
    });
    expect([await exited, output.stderr]).toEqual([0, '']);
  });

  it('keep one free for ordinary pages while heavy tasks queue', async () => {
    const queue = new TaskQueue(2, 60_000);
    const started = [];
    const finishers = [];
    const run = (name, bytes) =>
      queue.run(bytes, () => new Promise((finish) => started.push(name) && finishers.push(finish)));
    const all = [run('heavy 1', 2 ** 24), run('heavy 2', 2 ** 24), run('light 1', 1000), run('light 2', 1000)];
    expect(started).toEqual(['heavy 1', 'light 1']);
    for (const index of [1, 0, 2, 3]) await sleep(0, finishers[index]());
    await Promise.all(all);
    expect(started).toEqual(['heavy 1', 'light 1', 'light 2', 'heavy 2']);
  });

  const SLOW = 'query($uri: String!) { page(uri: $uri) { topPhrases { count } } }';
  const huge = () => site.add(Array.from({ length: 1_500_000 }, (_, index) => `w${index}é`).join(' '));

  it('fail one request when one runs out of time, and go on', async () => {
    const [runOut, fragile] = [heldTimeouts(540_000), await startService({ workerTimeout: '9m' })];
    const [answer] = await Promise.all([fragile.query(SLOW, { uri: huge() }), runOut()]);
    expect([codeOf(answer), (await fragile.count(site.add('<p>otter'), 'otter')).count]).toEqual(['TIMEOUT', 1]);
  });

  it('fail one request when one dies, and go on', async () => {
    const fragile = await startService({ workerMemory: '24MiB' });
    const answer = await fragile.query(SLOW, { uri: huge() });
    expect([codeOf(answer), (await fragile.count(site.add('<p>otter'), 'otter')).count]).toEqual(['TOO_LARGE', 1]);
  });

  it("name the source's files in a stack trace", async () => {
    const pool = new WorkerPool({ workers: 1, workerTimeout: 60_000, workerMemory: 2 ** 30 });
    const error = await pool
      .for('pages')
      .run('text', { body: new Uint8Array() })
      .catch((thrown) => thrown);
    await pool.close();
    expect(error.stack).toMatch(/PageBody .*src\/pages\/page-body\.ts:\d+/);
  });
});
