import { onTestFinished, vi } from 'vitest';
import { until } from './processes.js';

/** Lets the test move this process's date, which goes on ticking. Returns the way to do that. */
export function movableDate(now = Date.now()) {
  vi.useFakeTimers({ toFake: ['Date'], now, shouldAdvanceTime: true });
  onTestFinished(() => void vi.useRealTimers());
  return (ms) => vi.setSystemTime(Date.now() + ms);
}

/** This process's timeouts of exactly `ms` no longer run out by themselves. Returns the way to end the next one. */
export function heldTimeouts(ms) {
  const [held, { setTimeout }] = [[], globalThis];
  const spy = vi.spyOn(globalThis, 'setTimeout').mockImplementation((callback, delay, ...args) => {
    if (delay !== ms) return setTimeout(callback, delay, ...args);
    held.push(() => callback(...args));
    return setTimeout(() => undefined, 0);
  });
  onTestFinished(() => spy.mockRestore());
  return async () => (await until(() => held.shift(), `a timeout of ${ms} ms`))();
}

/**
 * How many of `hits` came too early to have had a turn of `ms` each after `first`. A slow machine can only make a
 * request later, so it may shorten the gap to the next one, but never this.
 */
export const hitsBeforeTheirTurn = (first, hits, ms) =>
  hits
    .map(({ at }) => at - first.at)
    .sort((a, b) => a - b)
    .filter((time, index) => time < (index + 1) * ms - 5).length;
