import type { Role } from '../../../access/callers/caller.js';
import type { Failover } from '../../../access/limits/failover.js';
import { secondsOf } from '../../../access/limits/quotas.js';
import { MAX_INT } from '../../../pages/input.js';
import type { Limiter, Resolvers } from '../generated/resolver-types.js';

function limiterOf({ shared, isOpen, mode, policy }: Failover): Limiter {
  return { backend: shared?.name ?? 'MEMORY', isBreakerOpen: isOpen, breakerMode: mode, whenRedisDown: policy };
}

export const accessResolvers: Resolvers = {
  Query: {
    rateLimit: async (_, __, operation) =>
      (await operation.services.quotas.look(operation.limitRequest('rateLimit'))).map(
        ({ rule, remaining, resetMs }) => ({
          pool: rule.pool,
          limit: Math.min(rule.max, MAX_INT),
          window: rule.windowMs / 1000,
          algorithm: rule.algorithm,
          remaining: Math.min(remaining, MAX_INT),
          used: Math.min(rule.burst - remaining, MAX_INT),
          resetAfter: Math.min(secondsOf(resetMs), MAX_INT),
        }),
      ),
    limiter: (_, __, { services }) => limiterOf(services.failover),
  },
  Mutation: {
    createToken: (_, { subject, role, lifetimeSeconds }, { services, caller }) =>
      services.callers.tokens.create(caller, subject, role.toLowerCase() as Role, lifetimeSeconds ?? undefined),
    refreshToken: (_, { token }, { services }) => services.callers.tokens.refresh(token),
    revokeToken: (_, { token }, { services }) => services.callers.tokens.revoke(token),
    forceLimiterBreaker(_, { mode }, { services }) {
      services.failover.force(mode);
      return limiterOf(services.failover);
    },
  },
};
