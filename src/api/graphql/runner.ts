import type { ExecutionResult, GraphQLSchema } from 'graphql';
import { ConcurrencyLimit } from '../../access/limits/concurrency-limit.js';
import type { Services } from '../services.js';
import { Admission } from './admission.js';
import type { PreparedOperation } from './documents/prepared-operation.js';
import { InvalidRequest, type Params, QueryCache } from './documents/query-cache.js';
import type { Operation } from './operation.js';
import { Plugins } from './plugins.js';
import { type Answer, type PresentedError, presentErrors } from './present-errors.js';
import { Capacity } from './resources/capacity.js';
import { createSchema } from './schema.js';

const LASTING_FIELDS = ['watchWords', 'watchChanges', 'countSite', 'siteCountPages', 'siteCountProgress'];
const REUSABLE_FIELDS = ['wordCounts', 'page', '__typename'];

export type ResultStream = AsyncGenerator<Answer, void>;

export const isStream = (outcome: Answer | ResultStream): outcome is ResultStream => Symbol.asyncIterator in outcome;

type Shape = (event: unknown) => ExecutionResult | Promise<ExecutionResult>;

interface Summary {
  prepared?: PreparedOperation;
  code?: unknown;
}

/** Runs operations for every transport, so that callers, limits, errors and masking are the same on all. */
export class Runner {
  readonly schema: GraphQLSchema;
  readonly capacity: Capacity;
  openSubscriptions = 0;
  private readonly admission: Admission;
  private readonly perCaller: ConcurrencyLimit;
  private readonly plugins: Plugins | undefined;

  constructor(
    private readonly services: Services,
    plugins: readonly object[] = [],
  ) {
    const schema = createSchema(services);
    this.plugins = plugins.length > 0 ? new Plugins(plugins, schema, services.log) : undefined;
    const queries = this.plugins?.queries ?? new QueryCache(schema);
    this.schema = queries.schema;
    this.capacity = new Capacity(services.settings);
    this.perCaller = new ConcurrencyLimit(services.settings.maxOperationsPerCaller);
    this.admission = new Admission(services, queries);
  }

  /** Never rejects. The transport must end `operation`, whatever happens. */
  async run(params: Params, operation: Operation): Promise<Answer | ResultStream> {
    const summary: Summary = {};
    const startedAt = performance.now();
    operation.onEnd(() => this.report(operation, summary, performance.now() - startedAt));
    try {
      const prolong = this.capacity.enter(operation);
      const hooked = this.plugins?.stepsFor(operation, params);
      const prepared = await this.admission.admit(params, operation, hooked);
      summary.prepared = prepared;
      if (prepared.rootFields.some((field) => LASTING_FIELDS.includes(field))) prolong();
      else operation.hold(this.perCaller, 'operations');
      const variables = params.variables ?? undefined;
      if (!prepared.rootFields.every((field) => REUSABLE_FIELDS.includes(field))) operation.freshUntil = 0;
      const isEvents = !hooked && prepared.type === 'subscription';
      const outcome = await (hooked?.run(prepared, variables) ??
        (isEvents ? prepared.eventsFor(operation, variables) : prepared.execute(undefined, operation, variables)));
      if (!(Symbol.asyncIterator in outcome)) return await this.finish(outcome, operation, summary);
      // What comes through plugins is shaped already.
      const shape = (event: unknown) =>
        isEvents ? prepared.execute(event, operation, variables) : (event as ExecutionResult);
      return this.stream(outcome, prepared.steps, shape, operation, summary);
    } catch (error) {
      return this.failure(error, operation, summary);
    }
  }

  async close(): Promise<void> {
    await this.plugins?.close();
  }

  private stream(
    source: AsyncIterable<unknown>,
    steps: number,
    shape: Shape,
    operation: Operation,
    summary: Summary,
  ): ResultStream {
    const events = source[Symbol.asyncIterator]();
    this.openSubscriptions++;
    operation.onEnd(() => {
      this.openSubscriptions--;
      // A source that waits for a slow reader would not notice the signal.
      events.return?.().catch(() => undefined);
    });
    if (operation.caller.keyId)
      operation.onEnd(this.services.callers.follow(operation.caller, (error) => operation.end(error)));
    return this.results(events, steps, shape, operation, summary);
  }

  private async *results(
    events: AsyncIterator<unknown>,
    stepsEach: number,
    shape: Shape,
    operation: Operation,
    summary: Summary,
  ): ResultStream {
    try {
      for (let event = await events.next(); !event.done && !operation.isEnded; event = await events.next()) {
        const turn = operation.takeTurn(stepsEach);
        if (turn) await turn;
        yield this.finish(await shape(event.value), operation, summary);
        operation.answer.release();
      }
    } catch (error) {
      if (!operation.isEnded) return yield this.failure(error, operation, summary);
    }
    if (operation.endedBy) yield this.failure(operation.endedBy, operation, summary);
  }

  private finish(result: ExecutionResult, operation: Operation, summary: Summary): Answer | Promise<Answer> {
    const answer = this.present(result, operation, summary);
    if (result.extensions) answer.extensions = result.extensions;
    return operation.answer.finish(result.data)?.then(() => answer) ?? answer;
  }

  private present(result: ExecutionResult, operation: Operation, summary: Summary): Answer {
    if (!result.errors) return { data: result.data };
    const errors = this.noted(presentErrors(result.errors, operation, Boolean(this.plugins)), operation, summary);
    return 'data' in result ? { errors, data: result.data } : { errors };
  }

  private failure(error: unknown, operation: Operation, summary: Summary): Answer {
    const errors =
      error instanceof InvalidRequest
        ? presentErrors(error.errors, operation, true)
        : presentErrors([error], operation);
    return { errors: this.noted(errors, operation, summary) };
  }

  private noted(errors: PresentedError[], operation: Operation, summary: Summary): PresentedError[] {
    operation.freshUntil = 0;
    summary.code ??= errors[0]?.extensions.code;
    // A client that has left is no error of ours.
    if (operation.isEnded && !operation.endedBy) return errors;
    for (const { extensions } of errors) this.services.observer.error(String(extensions.code));
    return errors;
  }

  /** Arguments stay out of the log: they hold URLs and tokens. */
  private report({ peer, caller, endedBy }: Operation, { prepared, code = endedBy?.code }: Summary, ms: number): void {
    const { observer, log } = this.services;
    const { requestId, transport } = peer;
    const type = prepared?.type ?? 'refused';
    observer.operation(transport, type, ms / 1000);
    log.info(
      {
        requestId,
        transport,
        type,
        fields: prepared?.rootFields.join(),
        caller: caller.id,
        ms: Math.round(ms * 10) / 10,
        code,
      },
      'operation',
    );
  }
}
