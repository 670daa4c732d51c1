import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { TaskQueue } from '../../src/workers/task-queue.js';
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

  const huge = () => site.add(Array.from({ length: 1_500_000 }, (_, index) => `w${index}é`).join(' '));

  it.each([
    [
      'runs out of time',
      { workerTimeout: '2500ms' },
      'TIMEOUT',
      () => site.add(`<p>${'北京大学的学生'.repeat(780_000)}`),
    ],
    ['dies', { workerMemory: '24MiB' }, 'TOO_LARGE', huge],
  ])('fail one request when one %s, and go on', async (_, settings, code, page) => {
    const fragile = await startService(settings);
    const slow = 'query($uri: String!) { page(uri: $uri) { topPhrases { count } } }';
    expect((await fragile.query(slow, { uri: page() })).errors?.[0].extensions.code).toBe(code);
    expect((await fragile.count(site.add('<p>otter'), 'otter')).count).toBe(1);
  });
});
