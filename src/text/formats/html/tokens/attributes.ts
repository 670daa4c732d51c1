/** Attributes past this many on one tag are not looked at. */
const MAX_ATTRIBUTES = 4096;
const [SLASH, EQUALS, GREATER_THAN, DOUBLE_QUOTE, SINGLE_QUOTE] = [0x2f, 0x3d, 0x3e, 0x22, 0x27];

export const isHtmlSpace = (unit: number): boolean =>
  unit <= 0x20 && (unit === 0x20 || unit === 0x0a || unit === 0x09 || unit === 0x0d || unit === 0x0c);

const endsValue = (unit: number): boolean => unit === GREATER_THAN || isHtmlSpace(unit);
const endsName = (unit: number): boolean => unit === EQUALS || unit === SLASH || endsValue(unit);

const byteAt = (bytes: Uint8Array, at: number): number => bytes[at] ?? GREATER_THAN;

function afterSpaces(bytes: Uint8Array, from: number): number {
  let at = from;
  while (isHtmlSpace(byteAt(bytes, at))) at++;
  return at;
}

/**
 * Writes to `places` where the name, and then the value, of each of a tag's attributes starts and ends. Returns how
 * many numbers that is.
 */
export function findAttributes(bytes: Uint8Array, from: number, places: number[]): number {
  let length = 0;
  for (let at = afterSpaces(bytes, from); length < 4 * MAX_ATTRIBUTES; at = afterSpaces(bytes, at)) {
    const first = byteAt(bytes, at);
    if (first === GREATER_THAN) break;
    const nameStart = at++;
    if (first === SLASH) continue;
    while (!endsName(byteAt(bytes, at))) at++;
    places[length++] = nameStart;
    places[length++] = at;
    at = afterSpaces(bytes, at);
    let valueStart = at;
    let valueEnd = at;
    if (byteAt(bytes, at) === EQUALS) {
      valueStart = at = afterSpaces(bytes, at + 1);
      const quote = byteAt(bytes, at);
      if (quote === DOUBLE_QUOTE || quote === SINGLE_QUOTE) {
        for (valueStart = ++at; at < bytes.length && bytes[at] !== quote; ) at++;
        valueEnd = at++;
      } else {
        while (!endsValue(byteAt(bytes, at))) at++;
        valueEnd = at;
      }
    }
    places[length++] = valueStart;
    places[length++] = valueEnd;
  }
  return length;
}
