import assert from 'node:assert/strict';
import { fileURLToPath } from 'node:url';
import { startInstance } from '../support/command.js';
import { until } from '../support/processes.js';

export const quantile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.min(Math.floor(values.length * share), values.length - 1)];
export const median = (values) => quantile(values, 0.5);
export const rounded = (value) => Number(value.toPrecision(3));

export async function millisecondsOf(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** What this process holds after a full collection, typed arrays included. */
export function retainedBytes() {
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** A server whose memory, sockets and timers can be read from outside. */
export async function startProbedInstance(settings) {
  const probe = fileURLToPath(new URL('probe.js', import.meta.url));
  const instance = await startInstance({ logLevel: 'info', ...settings }, {}, ['--expose-gc', '--import', probe]);
  instance.child.stdout.removeAllListeners('data').resume();
  return {
    ...instance,
    async inspect() {
      instance.output.stderr = '';
      instance.child.kill('SIGUSR2');
      await until(() => instance.output.stderr.endsWith('\n'), 'the probe');
      assert.match(instance.output.stderr, /^\{/);
      return JSON.parse(instance.output.stderr);
    },
  };
}

/** The share of occurrences on which two word tables agree: the sum of the smaller counts over that of the larger. */
export function agreementOf(ours, theirs) {
  const shared = [...ours.entries()].reduce((sum, { key, count }) => sum + Math.min(count, theirs.count(key)), 0);
  return Number((shared / (ours.totalWords + theirs.totalWords - shared)).toFixed(4));
}
