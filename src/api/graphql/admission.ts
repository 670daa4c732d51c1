import { BurstGuard } from '../../access/limits/burst-guard.js';
import { WordwireError } from '../../base/errors.js';
import { MAX_WORDS, tooManyWords } from '../../pages/input.js';
import type { Services } from '../services.js';
import type { PreparedOperation } from './documents/prepared-operation.js';
import type { Params, QueryCache } from './documents/query-cache.js';
import type { Operation } from './operation.js';
import { jsonSizeOf } from './resources/json-size.js';
import { LARGE_REQUEST_BYTES } from './resources/shared-resources.js';

const LARGE_DOCUMENT_LENGTH = 2000;
const BYTES_PER_STEP = 16;
const STEPS_TO_VALIDATE = 500;
const STEPS_TO_INTROSPECT = 30_000;
/** The token in their argument is their credential. */
const OPEN_FIELDS = ['refreshToken', 'revokeToken', '__typename'];

/** The checks before any field runs. Directives can't guard what has no field of ours: bad documents, introspection. */
export class Admission {
  private readonly operations: BurstGuard;
  private readonly costlyDocuments: BurstGuard;

  constructor(
    private readonly services: Services,
    private readonly queries: QueryCache,
  ) {
    const { settings, policy } = services;
    this.operations = new BurstGuard({ max: 10_000, window: '10s' }, settings.burstFactor, policy);
    this.costlyDocuments = new BurstGuard({ max: 100, window: '10s' }, settings.burstFactor, policy);
  }

  async admit(
    params: Params,
    operation: Operation,
    preparer: Pick<QueryCache, 'prepare'> = this.queries,
  ): Promise<PreparedOperation> {
    const { callers, quotas, settings } = this.services;
    const { peer } = operation;
    let refusal: unknown;
    try {
      operation.caller = await callers.identify(peer.credentials, peer.address);
    } catch (error) {
      refusal = error;
    }
    await this.operations.pass(operation.limitRequest('any operation'));
    if (refusal) {
      // The caller is still its address, which pays for the attempt.
      await quotas.charge(operation.limitRequest('authentication'), [['all', 1]], operation.quotaStatuses);
      throw refusal;
    }

    const size = this.reserveMemory(params, operation);
    const text = this.queries.textOf(params);
    const isNew = !this.queries.has(text);
    if (isNew && text.length > LARGE_DOCUMENT_LENGTH)
      await this.costlyDocuments.pass(operation.limitRequest('large new documents'));
    const turn = operation.takeTurn(size / BYTES_PER_STEP + (isNew ? STEPS_TO_VALIDATE + text.length : 0));
    if (turn) await turn;
    const prepared = preparer.prepare(text, params.operationName || undefined);
    const { rootFields } = prepared;
    if (!settings.anonymous && !operation.caller.keyId && !rootFields.every((field) => OPEN_FIELDS.includes(field))) {
      throw new WordwireError(
        'UNAUTHENTICATED',
        'This service needs an API key or a token: send X-API-Key or Authorization: Bearer.',
      );
    }
    if (rootFields.includes('__schema') || rootFields.includes('__type')) {
      await this.costlyDocuments.pass(operation.limitRequest('introspection'));
      await operation.takeTurn(STEPS_TO_INTROSPECT);
    }
    peer.admit?.(prepared.type);
    // A huge list of words is refused before it is coerced. Only a site count takes a longer list, of addresses.
    for (const name in rootFields.includes('startSiteCount') ? {} : params.variables) {
      const value = params.variables?.[name];
      if (Array.isArray(value) && value.length > MAX_WORDS) throw tooManyWords(value.length);
    }
    return prepared;
  }

  /** An operation keeps its request for as long as it runs. Returns the request's size. */
  private reserveMemory({ query = '', variables }: Params, operation: Operation): number {
    const size = query.length + jsonSizeOf(variables);
    if (size <= LARGE_REQUEST_BYTES) return size;
    const { requests } = this.services.resources;
    const reservation = requests.tryReserve(operation.callerId, size);
    if (!reservation) throw requests.refusal();
    operation.onEnd(reservation.release);
    return size;
  }
}
