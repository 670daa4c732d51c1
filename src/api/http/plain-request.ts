import type { IncomingHttpHeaders } from 'node:http';
import type { Params } from '../graphql/documents/query-cache.js';

const GRAPHQL_TYPE = 'application/graphql-response+json';
const JSON_RANGE = /^(?:application|\*)\/(?:json|\*)$/;

/** As Yoga chooses: the first type in the header that JSON fits, in UTF-8. */
function jsonTypeFor(accept: string): string | undefined {
  for (const entry of accept.replace(/\s/g, '').toLowerCase().split(',')) {
    const [range = '', ...parameters] = entry.split(';');
    if (parameters.some((parameter) => parameter.includes('charset=') && parameter !== 'charset=utf-8')) continue;
    if (range === GRAPHQL_TYPE) return `${GRAPHQL_TYPE}; charset=utf-8`;
    if (JSON_RANGE.test(range)) return 'application/json; charset=utf-8';
  }
  return undefined;
}

const isObjectOrAbsent = (value: unknown): boolean =>
  value === undefined || (typeof value === 'object' && !Array.isArray(value));

/**
 * Recognises the usual request: a well-formed JSON POST that takes JSON back.
 * Yoga's Request and Response objects would cost it more than all its checks and counting together.
 * Anything else, and so everything malformed, is left to Yoga.
 */
export function plainRequestOf(
  headers: IncomingHttpHeaders,
  body: string,
): { params: Params; answerType: string } | undefined {
  const answerType = jsonTypeFor(headers.accept || '*/*');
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
    return isWellFormed ? { params, answerType } : undefined;
  } catch {
    return undefined;
  }
}
