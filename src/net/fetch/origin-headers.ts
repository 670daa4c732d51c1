import { badInput } from '../../base/errors.js';
import { HEADER_NAME } from './http/response.js';

const MAX_HEADERS = 50;
const MAX_LENGTH = 16 * 1024;
/** These decide where a request goes, or what form its answer has. */
const RESERVED =
  /^(?:host|connection|keep-alive|upgrade|te|expect|range|accept-encoding|content-length|transfer-encoding|http2-settings|if-.*|proxy-.*)$/;

/** A user's own headers, such as a password, and the one origin that may see them. */
export interface OriginHeaders {
  origin: string;
  /** By names in lower case. */
  values: Record<string, string>;
}

export type GivenHeaders = Readonly<Record<string, string>> | Iterable<readonly [name: string, value: string]>;

/** Undefined when there are none. No error repeats a value, which may be a secret. */
export function originHeadersOf(given: GivenHeaders | undefined, url: string): OriginHeaders | undefined {
  if (given === undefined) return undefined;
  if (typeof given !== 'object' || given === null) throw badInput('Expected headers to be an object of strings.');
  const values = new Map<string, string>();
  for (const [written, value] of Symbol.iterator in given ? given : Object.entries(given)) {
    const name = String(written).trim().toLowerCase();
    if (!HEADER_NAME.test(name))
      throw badInput('Expected the name of a header to have only letters, digits and hyphens.');
    if (RESERVED.test(name)) throw badInput(`The header ${name} is set by wordwire, and cannot be given.`);
    if (typeof value !== 'string' || /[^\t -~]/.test(value))
      throw badInput(`Expected the value of the header ${name} to be printable ASCII text.`);
    const earlier = values.has(name) ? values.get(name) + (name === 'cookie' ? '; ' : ', ') : '';
    values.set(name, earlier + value.trim());
  }
  if (values.size > MAX_HEADERS || [...values].join().length > MAX_LENGTH)
    throw badInput(`There may be at most ${MAX_HEADERS} headers, of ${MAX_LENGTH / 1024} KiB in all.`);
  return values.size > 0 ? { origin: new URL(url).origin, values: Object.fromEntries(values) } : undefined;
}
