export interface HttpRequest {
  url: URL;
  headers: Record<string, string>;
  /** With a body it is a POST, and otherwise a GET. */
  body?: string;
  signal: AbortSignal;
}

/** The body can be read only while this runs. */
export type ReadResponse<T> = (response: HttpResponse) => Promise<T>;

/** One answer, from whichever reader. Its body fails rather than end early. */
export class HttpResponse {
  constructor(
    readonly status: number,
    /** By names in lower case. Values have a character for each byte. */
    private readonly headers: ReadonlyMap<string, string[]>,
    private readonly chunksOf: (response: HttpResponse) => AsyncIterable<Buffer>,
  ) {}

  all(name: string): string[] {
    return this.headers.get(name) ?? [];
  }

  joined(name: string): string | undefined {
    return this.all(name).join(', ') || undefined;
  }

  get isChunked(): boolean {
    return /\bchunked\b/i.test(this.joined('transfer-encoding') ?? '');
  }

  /** Undefined when the body is chunked, or ends with its connection or stream. */
  get length(): number | undefined {
    const lengths = new Set(this.all('content-length').flatMap((value) => value.split(',').map((part) => part.trim())));
    if (this.isChunked || ![...lengths].every((length) => /^\d{1,15}$/.test(length))) return undefined;
    if (lengths.size > 1) throw invalidHttp('it gives different lengths');
    return lengths.size === 1 ? Number([...lengths][0]) : undefined;
  }

  body(): AsyncIterable<Buffer> {
    return this.chunksOf(this);
  }
}

export const MAX_HEAD_BYTES = 256 * 1024;
export const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;

/** A failure that will be the same in a minute, so that a crawl does not retry it. */
export const lastingError = (cause: string): Error => Object.assign(new Error(cause), { isLasting: true });

export const invalidHttp = (what: string): Error => lastingError(`its answer is not valid HTTP (${what})`);

export const cutError = (): Error => Object.assign(new Error('the connection was cut'), { code: 'ECONNRESET' });

/** Headers arrive as Latin-1, a character for each byte, whatever encoding the site meant. */
export function escapeRawBytes(header: string): string {
  return header.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`);
}
