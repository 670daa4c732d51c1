import type { IncomingHttpHeaders } from 'node:http';
import type { Params } from '../../graphql/documents/query-cache.js';

const JSON_TYPE = 'application/json; charset=utf-8';
const GRAPHQL_TYPE = 'application/graphql-response+json; charset=utf-8';

/** The Accept headers of curl, fetch, Apollo and urql, with the type that Yoga answers each in. */
const ANSWER_TYPES = new Map([
  ['*/*', JSON_TYPE],
  ['application/json', JSON_TYPE],
  ['application/graphql-response+json', GRAPHQL_TYPE],
  ['application/graphql-response+json,application/json;q=0.9', GRAPHQL_TYPE],
  [
    'application/graphql-response+json, application/graphql+json, application/json, text/event-stream, multipart/mixed',
    GRAPHQL_TYPE,
  ],
]);

const isObjectOrAbsent = (value: unknown): boolean =>
  value === undefined || (typeof value === 'object' && !Array.isArray(value));

/**
 * Recognises the usual request: a well-formed JSON POST that wants JSON back and can't be a subscription.
 * Yoga's Request and Response objects would cost it more than all its checks and counting together.
 * Anything else, and so everything malformed, is left to Yoga.
 */
export function plainRequestOf(
  headers: IncomingHttpHeaders,
  body: string,
): { params: Params; answerType: string } | undefined {
  const answerType = ANSWER_TYPES.get(headers.accept ?? '*/*');
  if (!answerType || !headers['content-type']?.startsWith('application/json')) return undefined;
  try {
    const params = JSON.parse(body);
    const { query, operationName, variables, extensions } = params;
    const isWellFormed =
      typeof query === 'string' &&
      query !== '' &&
      typeof (operationName ?? '') === 'string' &&
      isObjectOrAbsent(variables) &&
      isObjectOrAbsent(extensions) &&
      Object.keys(params).every((name) => ['query', 'operationName', 'variables', 'extensions'].includes(name));
    return isWellFormed && !query.includes('subscription') ? { params, answerType } : undefined;
  } catch {
    return undefined;
  }
}
