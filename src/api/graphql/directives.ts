import { getDirective, MapperKind, mapSchema } from '@graphql-tools/utils';
import { defaultFieldResolver, type GraphQLFieldResolver, type GraphQLSchema } from 'graphql';
import { type Caller, covers, type Role } from '../../access/callers/caller.js';
import { BurstGuard, type BurstRule } from '../../access/limits/burst-guard.js';
import { WordwireError } from '../../base/errors.js';
import { POOLS, type Pool } from '../../config/limit-types.js';
import type { Services } from '../services.js';
import type { Operation } from './operation.js';
import { jsonSizeOf } from './resources/json-size.js';

const STEPS_TO_PASS = 20;
/** Of the arguments, which are folded and looked up. */
const BYTES_PER_STEP = 8;

type Arguments = Record<string, unknown>;
type Resolver = GraphQLFieldResolver<unknown, Operation, Arguments>;

interface QuotaDirective {
  pool: Pool;
  cost: number;
  perWords?: number;
}

function costOf({ pool, cost, perWords }: QuotaDirective, args: Arguments): [Pool, number] {
  const { words } = (args.input ?? args) as Arguments;
  return [pool, perWords && Array.isArray(words) ? cost * Math.ceil(words.length / perWords) : cost];
}

export function requireRole(caller: Caller, role: Role, field: string): void {
  if (!caller.keyId)
    throw new WordwireError(
      'UNAUTHENTICATED',
      `${field} needs an API key${role === 'reader' ? '' : ` with the ${role} role`}.`,
    );
  if (!covers(caller.role, role))
    throw new WordwireError('FORBIDDEN', `${field} needs the ${role} role; the caller has ${caller.role}.`);
}

/** Makes `@rateLimit`, `@requires` and `@quota` act, in that order. A subscription passes them once, as it starts. */
export function applyDirectives(schema: GraphQLSchema, { settings, policy, quotas }: Services): GraphQLSchema {
  return mapSchema(schema, {
    [MapperKind.OBJECT_FIELD](field, name, typeName) {
      const bursts = (getDirective(schema, field, 'rateLimit') ?? []) as BurstRule[];
      const charged = (getDirective(schema, field, 'quota') ?? []) as QuotaDirective[];
      const role: Role | undefined = getDirective(schema, field, 'requires')?.[0]?.role.toLowerCase();
      if (bursts.length === 0 && charged.length === 0 && !role) return field;
      const unknown = charged.find(({ pool }) => !POOLS.includes(pool));
      if (unknown) throw new Error(`Expected one of ${POOLS.join(', ')} in @quota on ${name}, got ${unknown.pool}`);
      const guards = bursts.map((rule) => new BurstGuard(rule, settings.burstFactor, policy));

      async function pass(args: Arguments, operation: Operation): Promise<void> {
        const request = operation.limitRequest(name, args);
        for (const guard of guards) await guard.pass(request);
        const turn = operation.takeTurn(STEPS_TO_PASS + jsonSizeOf(args) / BYTES_PER_STEP);
        if (turn) await turn;
        if (role) requireRole(operation.caller, role, name);
        if (charged.length > 0)
          await quotas.charge(
            request,
            charged.map((quota) => costOf(quota, args)),
            operation.quotaStatuses,
          );
      }
      const guarded =
        (resolve: Resolver = defaultFieldResolver): Resolver =>
        (source, args, operation, info) =>
          operation.loaders.waitFor(pass(args, operation)).then(() => resolve(source, args, operation, info));
      return typeName === 'Subscription'
        ? { ...field, subscribe: guarded(field.subscribe) }
        : { ...field, resolve: guarded(field.resolve) };
    },
  });
}
