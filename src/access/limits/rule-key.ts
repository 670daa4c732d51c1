import type { RuleKey } from '../../config/limit-settings.js';
import type { LimitRequest } from '../../config/limit-types.js';

export type KeyReader = (request: LimitRequest) => string | undefined;

/** Gives undefined when the request lacks what the key asks for. */
export function keyReaderOf(key: RuleKey, readCaller: KeyReader): KeyReader {
  if (typeof key === 'function') return (request) => key(request) || undefined;
  if (typeof key === 'string') return partReaderOf(key, readCaller);
  const readers = (Array.isArray(key) ? key : key.firstOf).map((part) => keyReaderOf(part, readCaller));
  return (request) => {
    const parts = readers.map((read) => read(request));
    if (Array.isArray(key)) return parts.includes(undefined) ? undefined : JSON.stringify(parts);
    // The position keeps a header from posing as somebody's address.
    const first = parts.findIndex((part) => part !== undefined);
    return first < 0 ? undefined : `${first}:${parts[first]}`;
  };
}

function partReaderOf(part: string, readCaller: KeyReader): KeyReader {
  const [source, name = ''] = part.split(':');
  switch (source) {
    case 'ip':
      return ({ caller }) => caller.network;
    case 'header':
      return ({ headers }) => headers[name.toLowerCase()]?.toString() || undefined;
    case 'query':
      return ({ url }) => URL.parse(url, 'http://localhost')?.searchParams.get(name) || undefined;
    case 'arg':
      return ({ args }) => (Object.hasOwn(args, name) && args[name] !== null ? JSON.stringify(args[name]) : undefined);
    default:
      return readCaller;
  }
}
