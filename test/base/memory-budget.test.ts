import fc from 'fast-check';
import { expect, it } from 'vitest';
import { MemoryBudget } from '../../src/base/memory-budget.js';

const LIMITS = { what: 'things', total: 100, perCaller: 40, maxWaitMs: 20_000 };
const { signal } = new AbortController();

it('keeps within its total and each share, and serves everybody in the end', async () => {
  const wishes = fc.array(fc.tuple(fc.constantFrom('a', 'b', 'c', 'd'), fc.integer({ min: 1, max: 40 }), fc.nat(5)));
  const property = fc.asyncProperty(wishes, async (all) => {
    const budget = new MemoryBudget(LIMITS);
    const held = { a: 0, b: 0, c: 0, d: 0 };
    await Promise.all(
      all.map(async ([caller, bytes, ticks]) => {
        const reservation = await budget.reserve(caller, bytes, signal);
        held[caller] += bytes;
        expect(held[caller]).toBeLessThanOrEqual(40);
        expect(Object.values(held).reduce((a, b) => a + b)).toBeLessThanOrEqual(100);
        for (let tick = 0; tick < ticks; tick++) await null;
        held[caller] -= bytes;
        reservation.release();
      }),
    );
    expect(budget.tryReserve('a', 100)).toBeDefined();
  });
  await fc.assert(property, { seed: 12 });
});

it('names what it is for when a wait runs out', async () => {
  const budget = new MemoryBudget({ ...LIMITS, maxWaitMs: 5 });
  budget.tryReserve('a', 40);
  await expect(budget.reserve('a', 1, signal)).rejects.toMatchObject({
    code: 'UNAVAILABLE',
    message: expect.stringContaining('things'),
  });
});
