/** Deeper than any answer. A caller's variables could otherwise overflow the stack. */
const MAX_DEPTH = 100;

/** About the length as JSON, up to a little over `limit`. Aliases share their strings, so it can far exceed the memory. */
export function jsonSizeOf(value: unknown, limit = Number.POSITIVE_INFINITY, depth = 0): number {
  if (typeof value === 'string') return value.length + 2;
  if (typeof value !== 'object' || value === null || depth > MAX_DEPTH) return 6;
  let size = 2;
  if (Array.isArray(value)) {
    for (let at = 0; at < value.length && size <= limit; at++) size += jsonSizeOf(value[at], limit, depth + 1);
    return size;
  }
  for (const name in value) {
    size += name.length + 4 + jsonSizeOf((value as Record<string, unknown>)[name], limit, depth + 1);
    if (size > limit) break;
  }
  return size;
}
