import { setMaxListeners } from 'node:events';
import type { OperationTypeNode } from 'graphql';
import { anonymousAt, type Caller } from '../../access/callers/caller.js';
import type { Credentials } from '../../access/callers/callers.js';
import type { ClientAddress } from '../../access/callers/client-address.js';
import { type Billing, quotaBilling } from '../../access/limits/billing.js';
import type { ConcurrencyLimit } from '../../access/limits/concurrency-limit.js';
import type { QuotaStatus } from '../../access/limits/quotas.js';
import { WordwireError } from '../../base/errors.js';
import type { LimitRequest } from '../../config/limit-types.js';
import { LARGE_BODY_BYTES } from '../../pages/page-body.js';
import type { Requester, ResourceShare } from '../../pages/requester.js';
import type { Arriving } from '../../pages/uploads/uploads.js';
import type { Services } from '../services.js';
import { Loaders } from './loaders.js';
import { AnswerMemory } from './resources/answer-memory.js';

const SEARCH_BYTES = 16 * 2 ** 20;

/** What a transport knows of whoever sent an operation. */
export interface Peer extends Pick<LimitRequest, 'headers' | 'url'> {
  transport: 'http' | 'sse' | 'multipart' | 'websocket';
  requestId: string;
  address: ClientAddress;
  credentials: Credentials;
  /** Opens the body of an upload, which `uploadText` takes in place of its text. */
  openFile?(): Promise<Arriving>;
  /** May refuse a type of operation that the transport can't carry. */
  admit?(type: OperationTypeNode): void;
}

/** One query, mutation or subscription from start to end, and its resolvers' context on every transport. */
export class Operation implements Requester, ResourceShare {
  readonly startedAt = Date.now();
  readonly quotaStatuses = new Map<string, QuotaStatus>();
  readonly answer: AnswerMemory;
  readonly billing: Billing;
  readonly share: ResourceShare = this;
  readonly crawl = undefined;
  caller: Caller;
  /** Until when the answer may be reused. 0 forbids it. */
  freshUntil = Number.POSITIVE_INFINITY;
  isEnded = false;
  /** Why the server cut it short, if it did. */
  endedBy: WordwireError | undefined;
  private stop: AbortController | undefined;
  private lastSearch: Promise<unknown> | undefined;
  private lazyLoaders: Loaders | undefined;
  private readonly cleanUps: (() => void)[] = [];

  constructor(
    readonly services: Services,
    readonly peer: Peer,
  ) {
    this.caller = anonymousAt(peer.address);
    this.answer = new AnswerMemory(services.resources.answers, this);
    this.billing = quotaBilling(services.quotas, (field, args) => this.limitRequest(field, args), this.quotaStatuses);
  }

  get callerId(): string {
    return this.caller.id;
  }

  get loaders(): Loaders {
    this.lazyLoaders ??= new Loaders(this.services, this);
    return this.lazyLoaders;
  }

  /** Made on first use, as a cached count never needs one. */
  get signal(): AbortSignal {
    if (!this.stop) {
      this.stop = new AbortController();
      setMaxListeners(0, this.stop.signal);
      if (this.isEnded) this.abort();
    }
    return this.stop.signal;
  }

  holdPage(version: string, bytes: number): Promise<void> | undefined {
    if (bytes <= LARGE_BODY_BYTES) return undefined;
    const { granted, release } = this.services.resources.pages.hold(this.callerId, version, bytes);
    this.onEnd(release);
    return granted.then(() => undefined);
  }

  takeTurn(steps: number): Promise<void> | undefined {
    return this.services.resources.mainThread.take(this.caller.id, steps);
  }

  /** An operation's searches run one at a time, each with memory reserved for the postings and pages that it reads. */
  search<T>(work: () => Promise<T>): Promise<T> {
    const start = async (): Promise<T> => {
      const reservation = await this.services.resources.searches.reserve(this.callerId, SEARCH_BYTES, this.signal);
      return work().finally(reservation.release);
    };
    const result = this.lastSearch?.then(start, start) ?? start();
    this.lastSearch = result;
    return result;
  }

  limitRequest(field: string, args: LimitRequest['args'] = {}): LimitRequest {
    return { caller: this.caller, headers: this.peer.headers, url: this.peer.url, field, args };
  }

  /** Takes one of the caller's places until the operation ends. */
  hold(limit: ConcurrencyLimit, pool: 'operations' | 'watches' | 'crawls'): void {
    const { policy } = this.services;
    const request = this.limitRequest(pool);
    if (policy.isExempt(request)) return;
    const giveBack = limit.take(this.caller.id);
    if (!giveBack) {
      const event = { request, pool, limit: limit.max, window: 0, retryAfter: 1 };
      throw policy.refusal(event, `A caller may have at most ${limit.max} ${pool} open at once.`);
    }
    this.onEnd(giveBack);
  }

  onEnd(cleanUp: () => void): void {
    if (this.isEnded) cleanUp();
    else this.cleanUps.push(cleanUp);
  }

  /** The transport calls this once the answer is delivered or the client has left. */
  end(reason?: WordwireError): void {
    if (this.isEnded) return;
    this.isEnded = true;
    this.endedBy = reason;
    this.abort();
    this.answer.release();
    for (const cleanUp of this.cleanUps) cleanUp();
  }

  private abort(): void {
    this.stop?.abort(this.endedBy ?? new WordwireError('UNAVAILABLE', 'The operation has ended.'));
  }
}
