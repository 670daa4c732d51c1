import type { Operation } from '../graphql/operation.js';
import type { ResultStream } from '../graphql/runner.js';
import type { LargeAnswers } from '../large-answers.js';

export const MULTIPART_TYPE = 'multipart/mixed; boundary="graphql"; subscriptionSpec="1.0"';

const BOUNDARY = '\r\n--graphql';
const HEARTBEAT_MS = 5000;

export const acceptsMultipart = (accept = ''): boolean =>
  accept.split(',').some((type) => /^\s*multipart\/mixed\s*;.*\bsubscriptionSpec=/i.test(type));

/** A client takes a part only once it has the boundary after it. */
const partOf = (content: object): string =>
  `\r\ncontent-type: application/json; charset=utf-8\r\n\r\n${JSON.stringify(content)}${BOUNDARY}`;

/** A subscription as Apollo's `HttpLink` reads it. The next result is asked for only when the last has been taken. */
export async function* multipartBodyOf(
  results: ResultStream,
  operation: Operation,
  largeAnswers: LargeAnswers,
): AsyncGenerator<Uint8Array> {
  let wake = (): void => undefined;
  const heartbeat = setInterval(() => wake(), Math.min(HEARTBEAT_MS, operation.services.settings.keepAliveInterval));
  try {
    yield Buffer.from(BOUNDARY + partOf({}));
    for (;;) {
      let isSettled = false;
      const next = results.next().finally(() => {
        isSettled = true;
        wake();
      });
      while (!isSettled) {
        await new Promise<void>((resolve) => {
          wake = resolve;
        });
        if (!isSettled) yield Buffer.from(partOf({}));
      }
      const { done, value: answer } = await next;
      if (done) break;
      // Errors beside the payload are the transport's, which Apollo's RetryLink may retry.
      const isCutShort = operation.endedBy && !('data' in answer);
      const part = partOf(
        isCutShort ? { payload: null, ...answer } : { payload: largeAnswers.withPlaceholder(answer, operation) },
      );
      yield* largeAnswers.expand(part) ?? [Buffer.from(part)];
    }
    yield Buffer.from('--\r\n');
  } finally {
    clearInterval(heartbeat);
  }
}
