import { type ExecutionResult, GraphQLError } from 'graphql';
import { mapAsyncIterator, type Plugin } from 'graphql-yoga';
import type { Operation } from '../graphql/operation.js';
import type { Answer } from '../graphql/present-errors.js';
import type { ResultStream } from '../graphql/runner.js';
import { isStream, type Runner } from '../graphql/runner.js';
import type { LargeAnswers } from '../large-answers.js';

/** One HTTP request on its way through Yoga. */
export interface YogaCall {
  operation: Operation;
  largeAnswers: LargeAnswers;
  /** A subscription that has started already, and that Yoga only encodes. */
  stream?: ResultStream;
  /** The result, once the runner has given one that is not a stream. */
  result?: Answer;
  /** Set when the transport itself refuses. */
  status?: number;
}

const malformed = (message: string): GraphQLError =>
  new GraphQLError(message, { extensions: { code: 'BAD_USER_INPUT', http: { status: 400 } } });

/** Yoga parses requests and encodes answers. The runner takes the place of its executor. */
export function useRunner(runner: Runner): Plugin<object, { call: YogaCall }> {
  return {
    onRequestParse({ request, requestParser, setRequestParser }) {
      if (request.method !== 'GET' || !requestParser) return;
      setRequestParser(async () => {
        try {
          return await requestParser(request);
        } catch {
          throw malformed('Expected variables and extensions to be JSON.');
        }
      });
    },
    onParams({ params, setParams, setParamsHandler }) {
      if (typeof (params?.operationName ?? '') !== 'string') throw malformed('Expected operationName to be a string.');
      // Yoga insists on a query, which a persisted one leaves out.
      if (params?.extensions?.persistedQuery && !params.query) setParams({ ...params, query: '' });
      setParamsHandler(async ({ request, params: checked, context: { call } }) => {
        const outcome = call.stream ?? (await runner.run(checked, call.operation));
        const shown = (answer: Answer) => call.largeAnswers.withPlaceholder(answer, call.operation) as ExecutionResult;
        if (!isStream(outcome)) {
          call.result = outcome;
          return shown(outcome);
        }
        request.headers.set('accept', 'text/event-stream');
        return mapAsyncIterator(outcome, shown);
      });
    },
    onResultProcess({ result, serverContext: { call } }) {
      if (call.result || !('errors' in result)) return;
      for (const { extensions } of result.errors ?? [])
        if (extensions.code === 'BAD_REQUEST') extensions.code = 'BAD_USER_INPUT';
    },
  };
}
