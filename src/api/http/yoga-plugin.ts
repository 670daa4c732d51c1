import { type ExecutionResult, GraphQLError } from 'graphql';
import { mapAsyncIterator, type Plugin } from 'graphql-yoga';
import { Operation } from '../graphql/operation.js';
import type { Answer } from '../graphql/present-errors.js';
import { isStream, type ResultStream, type Runner } from '../graphql/runner.js';
import type { LargeAnswers } from '../large-answers.js';

/** One HTTP request on its way through Yoga. */
export interface YogaCall {
  operation: Operation;
  largeAnswers: LargeAnswers;
  /** The operations of a batch. They end with `operation`, which then runs nothing itself. */
  batch?: Operation[];
  /** A subscription that has started. */
  stream?: ResultStream;
  /** The result, once the runner has given one that is not a stream. */
  result?: Answer;
  /** Set when the transport itself refuses. */
  status?: number;
}

const malformed = (message: string): GraphQLError =>
  new GraphQLError(message, { extensions: { code: 'BAD_USER_INPUT', http: { status: 400 } } });

function operationFor({ operation: whole, batch }: YogaCall): Operation {
  if (!batch) return whole;
  const operation = new Operation(whole.services, whole.peer);
  whole.onEnd(() => operation.end());
  batch.push(operation);
  return operation;
}

/** Yoga parses requests and encodes answers. The runner takes the place of its executor. */
export function useRunner(runner: Runner): Plugin<object, { call: YogaCall }> {
  return {
    onRequestParse({ request, requestParser, setRequestParser, serverContext: { call } }) {
      if (request.method !== 'GET' || !requestParser)
        return {
          onRequestParseDone({ requestParserResult }) {
            if (!Array.isArray(requestParserResult)) return;
            if (requestParserResult.length === 0) throw malformed('A batch needs at least one operation.');
            call.batch = [];
          },
        };
      setRequestParser(async () => {
        try {
          return await requestParser(request);
        } catch {
          throw malformed('Expected variables and extensions to be JSON.');
        }
      });
      return undefined;
    },
    onParams({ params, setParams, setParamsHandler }) {
      if (typeof (params?.operationName ?? '') !== 'string') throw malformed('Expected operationName to be a string.');
      // Yoga insists on a query, which a persisted one leaves out.
      if (params?.extensions?.persistedQuery && !params.query) setParams({ ...params, query: '' });
      setParamsHandler(async ({ request, params: checked, context: { call } }) => {
        const operation = operationFor(call);
        const outcome = call.stream ?? (await runner.run(checked, operation));
        const shown = (answer: Answer) => call.largeAnswers.withPlaceholder(answer, operation) as ExecutionResult;
        if (!isStream(outcome)) {
          if (!call.batch) call.result = outcome;
          return shown(outcome);
        }
        call.stream = outcome;
        // Yoga has no encoder for Apollo's protocol, so the transport sends that itself.
        if (operation.peer.transport === 'multipart') return {};
        request.headers.set('accept', 'text/event-stream');
        return mapAsyncIterator(outcome, shown);
      });
    },
    onResultProcess({ result, serverContext: { call } }) {
      if (call.result) return;
      for (const { extensions } of [result].flat().flatMap((one) => ('errors' in one && one.errors) || []))
        if (extensions.code === 'BAD_REQUEST') extensions.code = 'BAD_USER_INPUT';
    },
  };
}
