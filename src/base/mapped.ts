export async function* mapped<From, To>(
  source: AsyncIterable<From> | [],
  map: (value: From) => To,
): AsyncGenerator<To> {
  for await (const value of source) yield map(value);
}
