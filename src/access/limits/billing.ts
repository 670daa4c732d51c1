import type { LimitRequest } from '../../config/limit-types.js';
import type { QuotaStatus, Quotas } from './quotas.js';

/** One unit of quota pays for this many bytes of work. Less than that is part of the field's own price. */
const BYTES_PER_UNIT = { download: 2 ** 20, count: 256 * 1024, search: 4 * 2 ** 20 };

/** Charges work before it is done. Each method rejects when the quota is used up. */
export interface Billing {
  download(url: URL): Promise<void>;
  render(url: URL): Promise<void>;
  /** For a worker that goes through this many bytes. */
  work(bytes: number, pool: keyof typeof BYTES_PER_UNIT): Promise<void>;
}

const free = async (): Promise<void> => undefined;

export const FREE: Billing = { download: free, render: free, work: free };

/** Charges a caller's quotas, for an operation or a job. `statuses` learns what is left of them. */
export function quotaBilling(
  quotas: Quotas,
  requestFor: (field: string, args: LimitRequest['args']) => LimitRequest,
  statuses?: Map<string, QuotaStatus>,
): Billing {
  const chargeOne = (pool: 'download' | 'render') => (url: URL) =>
    quotas.charge(requestFor(pool, { uri: url.href }), [[pool, 1]], statuses);
  return {
    download: chargeOne('download'),
    render: chargeOne('render'),
    async work(bytes, pool) {
      const cost = Math.floor(bytes / BYTES_PER_UNIT[pool]);
      if (cost > 0) await quotas.chargeExtra(requestFor('large page', {}), pool, cost, statuses);
    },
  };
}
