import { GraphQLError } from 'graphql';
import type { Params } from '../graphql/documents/query-cache.js';
import type { Operation } from '../graphql/operation.js';
import type { Answer, PresentedError } from '../graphql/present-errors.js';
import { isStream, type ResultStream, type Runner } from '../graphql/runner.js';
import type { Connection } from './connection.js';

const DONE = { done: true, value: undefined } as const;

/** Carries errors to graphql-ws's `onError`, which sends them as the message that ends an operation. */
export class OperationFailed extends GraphQLError {
  constructor(readonly errors: readonly PresentedError[]) {
    super('The operation failed.');
  }
}

/**
 * Any operation as a stream that starts when it is first read. graphql-ws tells only a stream that its client has
 * left, and a generator would not hear of it while it waits.
 */
export class SocketOperation implements AsyncIterableIterator<Answer> {
  private isStarted = false;
  private stream: ResultStream | undefined;

  constructor(
    private readonly runner: Runner,
    private readonly params: Params,
    private readonly operation: Operation,
    private readonly connection: Connection,
  ) {}

  [Symbol.asyncIterator](): this {
    return this;
  }

  async next(): Promise<IteratorResult<Answer>> {
    let result: Answer | undefined;
    if (!this.isStarted) {
      this.isStarted = true;
      const outcome = await this.runner.run(this.params, this.operation);
      if (isStream(outcome)) this.stream = outcome;
      else result = outcome;
    }
    result ??= (await this.stream?.next())?.value ?? undefined;
    const hasClientLeft = this.operation.isEnded && !this.operation.endedBy;
    if (result && 'data' in result && !hasClientLeft)
      return { done: false, value: this.connection.largeAnswers.withPlaceholder(result, this.operation) };
    this.operation.end();
    if (!result?.errors || hasClientLeft) return DONE;
    await this.connection.holdBack(result.errors);
    throw new OperationFailed(result.errors);
  }

  async return(): Promise<IteratorResult<Answer>> {
    this.operation.end();
    return DONE;
  }
}
