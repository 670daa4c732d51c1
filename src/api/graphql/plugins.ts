import { envelop, type GetEnvelopedFn, mapAsyncIterator, type Plugin, useEngine, useSchema } from '@envelop/core';
import {
  type DocumentNode,
  type ExecutionArgs,
  type ExecutionResult,
  GraphQLError,
  type GraphQLSchema,
  print,
  specifiedRules,
  type ValidationRule,
} from 'graphql';
import type { Logger } from '../../base/log.js';
import type { PreparedOperation, Variables } from './documents/prepared-operation.js';
import { InvalidRequest, type Params, QueryCache } from './documents/query-cache.js';
import type { Operation } from './operation.js';

/** Yoga's own hooks belong to an HTTP request, which an operation over a WebSocket does not have. */
const HTTP_HOOKS = [
  'onYogaInit',
  'onRequest',
  'onRequestParse',
  'onParams',
  'onExecutionResult',
  'onResultProcess',
  'onResponse',
];
/** A plugin may add to the context, but not change who is calling or what checks them. */
const LOCKED = ['caller', 'services', 'peer', 'answer', 'quotaStatuses', 'billing', 'share', 'crawl'];

type Outcome = ExecutionResult | AsyncIterable<ExecutionResult>;

/** A GraphQLError from a plugin is meant for the caller. */
const shown = (error: unknown): unknown => (error instanceof GraphQLError ? new InvalidRequest([error]) : error);

/** What Yoga's plugins expect to find in the context. */
function requestOf({ peer }: Operation): Request {
  const headers = Object.entries(peer.headers).flatMap(([name, value]) =>
    value === undefined || name.startsWith(':') ? [] : [[name, String(value)] as [string, string]],
  );
  return new Request(URL.parse(peer.url, 'http://localhost') ?? 'http://localhost/graphql', {
    method: 'POST',
    headers,
  });
}

/** Runs Envelop's hooks around the runner's own steps. */
export class Plugins {
  readonly queries: QueryCache;
  private readonly getEnveloped: GetEnvelopedFn<object>;
  private readonly prepared = new WeakMap<object, PreparedOperation>();

  constructor(
    private readonly plugins: readonly object[],
    ownSchema: GraphQLSchema,
    log: Logger,
  ) {
    const hooks = HTTP_HOOKS.filter((hook) => plugins.some((plugin) => hook in plugin));
    if (hooks.length > 0) log.warn({ hooks }, "these hooks of Yoga's HTTP server are never called");
    let schema = ownSchema;
    const engine = useEngine({
      parse: (text: string) => this.queries.parse(text),
      validate: (_: unknown, document: DocumentNode, rules?: ValidationRule[]) =>
        this.queries.validate(document, rules),
      execute: (args: ExecutionArgs) => this.executeOwn(args),
      subscribe: (args: ExecutionArgs) => this.subscribeOwn(args),
    });
    const noteSchema: Plugin = {
      onSchemaChange(change) {
        schema = change.schema;
      },
    };
    this.getEnveloped = envelop({ plugins: [engine, useSchema(ownSchema), ...(plugins as Plugin[]), noteSchema] });
    this.queries = new QueryCache(schema);
  }

  /** The steps of one operation. The first is called once its caller is known. */
  stepsFor(operation: Operation, params: Params) {
    let hooked: ReturnType<GetEnvelopedFn<object>>;
    let document: DocumentNode;

    const prepare = (text: string, name: string | undefined): PreparedOperation => {
      for (const field of LOCKED) Object.defineProperty(operation, field, { writable: false });
      try {
        hooked = this.getEnveloped(Object.assign(operation, { request: requestOf(operation), params }));
        document = hooked.parse(text);
        // Whatever document a plugin gives, and whatever it says of it, our limits and validation follow.
        const checked = this.queries.isParsedFrom(document, text) ? text : print(document);
        if (checked !== text) this.queries.parse(checked);
        const errors: GraphQLError[] = hooked.validate(hooked.schema, document, specifiedRules) ?? [];
        if (errors.length > 0) throw new InvalidRequest(errors);
        return this.queries.prepare(checked, name);
      } catch (error) {
        throw shown(error);
      }
    };

    const run = async (prepared: PreparedOperation, variableValues: Variables): Promise<Outcome> => {
      this.prepared.set(operation, prepared);
      try {
        const contextValue = await hooked.contextFactory();
        const args = { schema: hooked.schema, document, operationName: prepared.name, variableValues, contextValue };
        return await (prepared.type === 'subscription' ? hooked.subscribe(args) : hooked.execute(args));
      } catch (error) {
        throw shown(error);
      }
    };
    return { prepare, run };
  }

  async close(): Promise<void> {
    await Promise.allSettled(this.plugins.map(async (plugin) => (plugin as { onDispose?(): unknown }).onDispose?.()));
  }

  private ownPartOf({ contextValue, variableValues }: ExecutionArgs): [PreparedOperation, Operation, Variables] {
    const prepared = this.prepared.get(contextValue as object);
    if (!prepared) throw new Error('Expected plugins to extend the context, not to replace it');
    return [prepared, contextValue as Operation, variableValues ?? undefined];
  }

  private executeOwn(args: ExecutionArgs): Promise<ExecutionResult> {
    const [prepared, operation, variables] = this.ownPartOf(args);
    return prepared.execute(undefined, operation, variables);
  }

  private async subscribeOwn(args: ExecutionArgs): Promise<Outcome> {
    const [prepared, operation, variables] = this.ownPartOf(args);
    const events = await prepared.eventsFor(operation, variables);
    return Symbol.asyncIterator in events
      ? mapAsyncIterator(events, (event) => prepared.execute(event, operation, variables))
      : events;
  }
}
