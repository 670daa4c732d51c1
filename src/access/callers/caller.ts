import type { LimitedCaller } from '../../config/limit-types.js';
import { ANONYMOUS_TIER } from '../limits/tier-rules.js';
import type { ClientAddress } from './client-address.js';

/** Each role can do what those before it can. */
export const ROLES = ['reader', 'writer', 'admin'] as const;
export type Role = (typeof ROLES)[number];

export interface Caller extends LimitedCaller {
  role: Role;
  /** The API key, given directly or behind a token. */
  keyId?: string;
  token?: { familyId: string; subject: string; expiresAt: number };
}

export function anonymousAt({ address, network }: ClientAddress): Caller {
  return { id: network, account: network, tier: ANONYMOUS_TIER, address, network, role: 'reader' };
}

export function covers(role: Role, needed: Role): boolean {
  return ROLES.indexOf(role) >= ROLES.indexOf(needed);
}
