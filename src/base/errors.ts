/** The values of `extensions.code`. */
export type ErrorCode =
  | 'BAD_USER_INPUT'
  | 'FORBIDDEN_URI'
  | 'UNREACHABLE'
  | 'UPSTREAM_STATUS'
  | 'TIMEOUT'
  | 'TOO_LARGE'
  | 'UNSUPPORTED_CONTENT'
  | 'RATE_LIMITED'
  | 'UNAUTHENTICATED'
  | 'FORBIDDEN'
  | 'UNAVAILABLE'
  | 'INTERNAL_SERVER_ERROR';

export type ErrorDetails = Readonly<Record<string, string | number | boolean>>;

/** A failure whose message and details are meant for the caller. Every other error is masked. */
export class WordwireError extends Error {
  override readonly name = 'WordwireError';

  constructor(
    readonly code: ErrorCode,
    message: string,
    readonly details: ErrorDetails = {},
  ) {
    super(message);
  }
}

export const badInput = (message: string): WordwireError => new WordwireError('BAD_USER_INPUT', message);

/** The same failure, with the name of the page or file that it is about. A caller's quota is about neither. */
export function namedError(name: string, error: unknown): unknown {
  if (!(error instanceof WordwireError) || error.code === 'RATE_LIMITED') return error;
  return new WordwireError(error.code, `${name.slice(0, 300)}: ${error.message}`, error.details);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
