import { AddressRanges } from '../../base/address-ranges.js';
import { WordwireError } from '../../base/errors.js';
import type { Logger } from '../../base/log.js';
import type { Observer } from '../../base/observer.js';
import type { LimitSettings } from '../../config/limit-settings.js';
import type { LimitEvent, LimitRequest } from '../../config/limit-types.js';

/** What all kinds of limit share: who is exempt, and how a refusal looks. */
export class LimitPolicy {
  private readonly exemptAddresses: AddressRanges;

  constructor(
    private readonly settings: LimitSettings,
    readonly observer: Observer,
    private readonly log: Logger,
  ) {
    this.exemptAddresses = new AddressRanges(settings.exemptAddresses);
  }

  isExemptAddress(address: string): boolean {
    return !this.settings.rateLimit || this.exemptAddresses.has(address);
  }

  isExempt(request: LimitRequest): boolean {
    const { exemptTiers, limitExempt } = this.settings;
    const { address, tier } = request.caller;
    // Strictly true: an async function's promise must not exempt everybody.
    return this.isExemptAddress(address) || exemptTiers.includes(tier) || limitExempt?.(request) === true;
  }

  refusal(event: LimitEvent, message: string): WordwireError {
    const { request: _, ...details } = event;
    const { onLimit } = this.settings;
    this.observer.limiterDecision(event.pool, false);
    if (onLimit) {
      Promise.resolve(event)
        .then(onLimit)
        .catch((error: unknown) => this.log.warn({ err: error }, 'the onLimit hook failed'));
    }
    return new WordwireError('RATE_LIMITED', message, details);
  }
}
