import { createHash } from 'node:crypto';
import {
  type DocumentNode,
  GraphQLError,
  type GraphQLSchema,
  getOperationAST,
  specifiedRules,
  type ValidationRule,
  validate,
} from 'graphql';
import { LRUCache } from 'lru-cache';
import { PreparedOperation, type Variables } from './prepared-operation.js';
import { parseWithinLimits } from './query-limits.js';

const CACHED_BYTES = 64 * 2 ** 20;
const PERSISTED_BYTES = 16 * 2 ** 20;
const MAX_PERSISTED_LENGTH = 64 * 1024;
const MAX_VALIDATION_ERRORS = 10;

export interface Params {
  query?: string | undefined;
  operationName?: string | null | undefined;
  variables?: Variables | null;
  extensions?: Record<string, unknown> | null | undefined;
}

/** The request itself is at fault, so nothing has run. */
export class InvalidRequest extends Error {
  constructor(readonly errors: readonly GraphQLError[]) {
    super(errors[0]?.message);
  }
}

const invalid = (message: string, code?: string): InvalidRequest =>
  new InvalidRequest([new GraphQLError(message, { extensions: code ? { code } : {} })]);

const tooDeep = (): InvalidRequest => invalid('A value in the query is nested past the maximum depth.');

/** Parses and validates each document once, and knows those that clients send by hash. */
export class QueryCache {
  // A syntax tree and its compiled code take about a hundred times the room of their text.
  private readonly valid = new LRUCache<
    string,
    { document: DocumentNode; operations: Map<string | undefined, PreparedOperation> }
  >({
    maxSize: CACHED_BYTES,
    sizeCalculation: (_, text) => 20_000 + 100 * text.length,
  });
  private readonly persisted = new LRUCache<string, string>({
    maxSize: PERSISTED_BYTES,
    sizeCalculation: (text) => 200 + 2 * text.length,
  });

  private readonly texts = new WeakMap<DocumentNode, string>();

  constructor(readonly schema: GraphQLSchema) {}

  /** Follows Apollo's protocol of automatic persisted queries. */
  textOf({ query, extensions }: Params): string {
    if (!extensions?.persistedQuery) return query ?? '';
    const { version, sha256Hash } = extensions.persistedQuery as { version?: unknown; sha256Hash?: unknown };
    if (version !== 1 || typeof sha256Hash !== 'string')
      throw invalid('Expected persistedQuery with version 1 and a sha256Hash.');
    if (!query) {
      const known = this.persisted.get(sha256Hash);
      if (known === undefined) throw invalid('PersistedQueryNotFound', 'PERSISTED_QUERY_NOT_FOUND');
      return known;
    }
    if (createHash('sha256').update(query).digest('hex') !== sha256Hash)
      throw invalid('The sha256Hash does not match the query.');
    if (query.length <= MAX_PERSISTED_LENGTH) this.persisted.set(sha256Hash, query);
    return query;
  }

  has(text: string): boolean {
    return this.valid.has(text);
  }

  prepare(text: string, operationName: string | undefined): PreparedOperation {
    let entry = this.valid.get(text);
    if (!entry) {
      entry = { document: this.check(text), operations: new Map() };
      this.valid.set(text, entry);
    }
    const known = entry.operations.get(operationName);
    if (known) return known;
    const definition = getOperationAST(entry.document, operationName);
    if (!definition) throw invalid('operationName must name one of the operations in the document.');
    const prepared = new PreparedOperation(this.schema, entry.document, definition);
    entry.operations.set(operationName, prepared);
    return prepared;
  }

  parse(text: string): DocumentNode {
    const document = this.valid.get(text)?.document ?? parseWithinLimits(text);
    this.texts.set(document, text);
    return document;
  }

  isParsedFrom(document: DocumentNode, text: string): boolean {
    return this.texts.get(document) === text;
  }

  /** The standard rules are not applied again to a document that has passed them. */
  validate(document: DocumentNode, rules: readonly ValidationRule[] = specifiedRules): readonly GraphQLError[] {
    const text = this.texts.get(document);
    const needed =
      text !== undefined && this.has(text) ? rules.filter((rule) => !specifiedRules.includes(rule)) : rules;
    try {
      return needed.length > 0 ? validate(this.schema, document, needed, { maxErrors: MAX_VALIDATION_ERRORS }) : [];
    } catch (error) {
      // Validation recurses over values, and a list of lists can be nested deeply enough to overflow the stack.
      throw error instanceof RangeError ? tooDeep() : error;
    }
  }

  private check(text: string): DocumentNode {
    try {
      const document = this.parse(text);
      const errors = this.validate(document);
      if (errors.length > 0) throw new InvalidRequest(errors);
      return document;
    } catch (error) {
      if (error instanceof RangeError) throw tooDeep();
      throw error instanceof GraphQLError ? new InvalidRequest([error]) : error;
    }
  }
}
