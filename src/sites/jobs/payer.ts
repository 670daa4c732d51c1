import type { Quotas } from '../../limits/quotas.js';
import { BYTES_PER_UNIT, type Requester } from '../../pages/requester.js';
import type { Payer } from './job.js';

/** Charges a job's work as if its starter had asked for each page. */
export function requesterFor({ caller, isExempt }: Payer, quotas: Quotas, signal: AbortSignal): Requester {
  if (isExempt) return { signal, callerId: caller.id };
  const requestFor = (field: string, args = {}) => ({ caller, headers: {}, url: '', field, args });
  return {
    signal,
    callerId: caller.id,
    async beforeContact(url, redirects) {
      if (redirects === 0) await quotas.charge(requestFor('download', { uri: url.href }), [['download', 1]]);
    },
    beforeRender: (url) => quotas.charge(requestFor('render', { uri: url.href }), [['render', 1]]),
    async beforeWork(bytes, pool) {
      const cost = Math.floor(bytes / BYTES_PER_UNIT[pool]);
      if (cost > 0) await quotas.chargeExtra(requestFor('large page'), pool, cost);
    },
  };
}
