import { setImmediate as nextTurn } from 'node:timers/promises';

export const SLICE_BYTES = 2 ** 20;

/** Works through large bytes a slice at a time, so that other requests get their turn in between. */
export async function forEachSlice(bytes: Uint8Array, use: (slice: Uint8Array, at: number) => unknown): Promise<void> {
  for (let at = 0; at < bytes.length; at += SLICE_BYTES) {
    if (at > 0) await nextTurn();
    use(bytes.subarray(at, at + SLICE_BYTES), at);
  }
}

/** A copy with an ArrayBuffer all to itself. */
export async function copyOf(bytes: Uint8Array): Promise<Uint8Array<ArrayBuffer>> {
  const copy = new Uint8Array(bytes.length);
  await forEachSlice(bytes, (slice, at) => copy.set(slice, at));
  return copy;
}

const ITEMS_PER_SLICE = 150;

/** The same for many small things. */
export async function forEachInSlices<T>(items: Iterable<T>, use: (item: T) => unknown): Promise<void> {
  let done = 0;
  for (const item of items) {
    use(item);
    if (++done % ITEMS_PER_SLICE === 0) await nextTurn();
  }
}
