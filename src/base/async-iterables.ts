export async function* mapped<From, To>(
  source: AsyncIterable<From> | [],
  map: (value: From) => To,
): AsyncGenerator<To> {
  for await (const value of source) yield map(value);
}

/** Gives what `source` gives, and keeps it working on up to `count` further values meanwhile. */
export async function* readAhead<T>(source: AsyncGenerator<T>, count: number): AsyncGenerator<T> {
  const asked: Promise<IteratorResult<T>>[] = [];
  for (;;) {
    while (asked.length <= count) {
      const next = source.next();
      // A failure is thrown in its turn, unless the reader has left by then.
      next.catch(() => undefined);
      asked.push(next);
    }
    const { done, value } = await (asked.shift() as Promise<IteratorResult<T>>);
    if (done) return;
    yield value;
  }
}

/** At least the first `length` bytes, if there are as many, and all the chunks with those at their head. */
export async function peek(
  source: AsyncIterable<Buffer>,
  length: number,
): Promise<{ start: Buffer; chunks: AsyncIterable<Buffer> }> {
  const iterator = source[Symbol.asyncIterator]();
  let start = Buffer.alloc(0);
  while (start.length < length) {
    const { done, value } = await iterator.next();
    if (done) break;
    start = Buffer.concat([start, value]);
  }
  async function* chunks(): AsyncGenerator<Buffer> {
    yield start;
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  return { start, chunks: chunks() };
}
