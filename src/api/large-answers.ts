import { randomUUID } from 'node:crypto';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Operation } from './graphql/operation.js';
import type { Answer } from './graphql/present-errors.js';

const SLICE_LENGTH = 128 * 1024;

function* jsonPieces(value: unknown): Generator<string> {
  if (typeof value === 'string' && value.length > SLICE_LENGTH) {
    yield '"';
    for (let at = 0, end = 0; at < value.length; at = end) {
      end = at + SLICE_LENGTH + Number((value.codePointAt(at + SLICE_LENGTH - 1) ?? 0) > 0xffff);
      yield JSON.stringify(value.slice(at, end)).slice(1, -1);
    }
    yield '"';
  } else if (typeof value === 'object' && value !== null) {
    const isList = Array.isArray(value);
    let separator = '';
    yield isList ? '[' : '{';
    for (const [name, inner] of Object.entries(value)) {
      yield isList ? separator : `${separator}${JSON.stringify(name)}:`;
      yield* jsonPieces(inner);
      separator = ',';
    }
    yield isList ? ']' : '}';
  } else {
    yield JSON.stringify(value ?? null);
  }
}

/**
 * Yoga and graphql-ws encode an answer in one go, which for a large one would stall everybody. They get a placeholder
 * instead, and the data takes its place a slice at a time as their message is sent.
 */
export class LargeAnswers {
  private readonly dataByPlaceholder = new Map<string, unknown>();

  get isEmpty(): boolean {
    return this.dataByPlaceholder.size === 0;
  }

  withPlaceholder(answer: Answer, operation: Operation): Answer {
    if (!operation.answer.isLarge || !answer.data) return answer;
    const data = { placeholder: randomUUID() };
    const placeholder = JSON.stringify(data);
    this.dataByPlaceholder.set(placeholder, answer.data);
    return { ...answer, data };
  }

  /** The slices of a message that holds placeholders, as that of a batch may. Undefined for any other. */
  expand(message: string): AsyncGenerator<Buffer> | undefined {
    for (const [placeholder, data] of this.dataByPlaceholder) {
      const at = message.indexOf(placeholder);
      if (at < 0) continue;
      this.dataByPlaceholder.delete(placeholder);
      const around = (text: string) => this.expand(text) ?? text;
      return slicesOf(around(message.slice(0, at)), data, around(message.slice(at + placeholder.length)));
    }
    return undefined;
  }
}

type Surrounding = string | AsyncGenerator<Buffer>;

async function* slicesOf(before: Surrounding, data: unknown, after: Surrounding): AsyncGenerator<Buffer> {
  if (typeof before !== 'string') yield* before;
  let slice = typeof before === 'string' ? before : '';
  for (const piece of jsonPieces(data)) {
    slice += piece;
    if (slice.length < SLICE_LENGTH) continue;
    yield Buffer.from(slice);
    slice = '';
    await nextTurn();
  }
  yield Buffer.from(typeof after === 'string' ? slice + after : slice);
  if (typeof after !== 'string') yield* after;
}
