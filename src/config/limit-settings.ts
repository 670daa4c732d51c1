import * as z from 'zod';
import type { LimitEvent, LimitRequest, QuotaBackend } from './limit-types.js';
import {
  addressRange,
  callback,
  duration,
  integer,
  listOf,
  nearestName,
  oneOf,
  onOff,
  strict,
  text,
  unknownName,
} from './values.js';

const BUILT_IN_TIERS = ['anonymous', 'standard', 'subject'];
const MAX_LOG_ENTRIES = 10_000;
const MAX_RULES_PER_POOL = 10;
const BUCKETS = ['token-bucket', 'leaky-bucket', 'gcra'] as const;

type KeyFunction = (request: LimitRequest) => string | undefined;

/** What a rule counts by. A list is a combination; `firstOf` is the first part that is present. */
export type RuleKey = string | KeyFunction | RuleKey[] | { firstOf: RuleKey[] };

function isRuleKey(key: unknown): key is RuleKey {
  if (typeof key === 'string') return /^(caller|ip|(header|query|arg):[\w.-]+)$/.test(key);
  if (typeof key === 'function') return true;
  const parts = Array.isArray(key) ? key : (key as { firstOf?: unknown } | null)?.firstOf;
  return Array.isArray(parts) && parts.length > 0 && parts.every(isRuleKey);
}

const rule = strict('rule field', {
  max: integer(0, 1e12),
  window: duration('366d'),
  algorithm: oneOf('fixed-window', 'sliding-window', 'sliding-log', ...BUCKETS).prefault('fixed-window'),
  burst: integer(1, 1e12).optional(),
  key: z
    .custom<RuleKey>(
      isRuleKey,
      'expected caller, ip, header:NAME, query:NAME, arg:NAME, a list of those or {firstOf: list}',
    )
    .optional(),
})
  .refine(({ algorithm, burst }) => burst === undefined || BUCKETS.some((name) => name === algorithm), {
    error: `burst applies only to ${BUCKETS.join(', ')}`,
  })
  .refine(({ algorithm, max }) => algorithm !== 'sliding-log' || max <= MAX_LOG_ENTRIES, {
    error: `a sliding-log remembers every call, so its max is at most ${MAX_LOG_ENTRIES}`,
  });

export type RuleSettings = z.output<typeof rule>;

// A union would hide what is wrong with a rule behind "invalid input".
const ruleOrSetName = z.custom<string | z.input<typeof rule>>().transform((input, context): string | RuleSettings => {
  if (typeof input === 'string') return input;
  const result = rule.safeParse(input);
  for (const issue of result.error?.issues ?? []) context.addIssue({ ...issue });
  return result.data ?? z.NEVER;
});

const rulesOf = <T extends z.ZodType>(entry: T) =>
  z
    .array(entry, { error: 'expected a list of rules' })
    .max(MAX_RULES_PER_POOL, `expected at most ${MAX_RULES_PER_POOL} rules`);
const pool = rulesOf(ruleOrSetName).optional();

export const limitShape = {
  rateLimit: onOff,
  limits: z.record(
    z.string().regex(/^[\w-]{1,40}$/),
    strict('pool', { all: pool, count: pool, search: pool, write: pool, download: pool, render: pool }),
  ),
  ruleSets: z.record(z.string(), rulesOf(rule)),
  burstFactor: integer(1, 1e6),
  exemptTiers: listOf(text),
  exemptAddresses: listOf(addressRange),
  whenRedisDown: oneOf('memory', 'allow', 'deny', 'unavailable'),
  limitKey: callback<KeyFunction>().optional(),
  limitExempt: callback<(request: LimitRequest) => boolean>().optional(),
  onLimit: callback<(event: LimitEvent) => unknown>().optional(),
  limitBackend: z
    .custom<QuotaBackend>(
      (value) => typeof (value as QuotaBackend | null)?.decide === 'function',
      'expected an object with decide()',
    )
    .optional(),
};

export type LimitSettings = z.output<z.ZodObject<typeof limitShape>>;

export const LIMIT_DEFAULTS = {
  rateLimit: true,
  limits: {},
  ruleSets: {},
  burstFactor: 1,
  exemptTiers: [],
  exemptAddresses: [],
  whenRedisDown: 'memory',
};

/** Describes the first name that can't be meant: a slip for a built-in tier, or a rule set that is not defined. */
export function unknownLimitName({ limits, ruleSets }: LimitSettings): string | undefined {
  const slip = Object.keys(limits).find(
    (tier) => (nearestName(tier, BUILT_IN_TIERS) ?? tier) !== tier && !/[\d_-]/.test(tier),
  );
  if (slip) return unknownName('tier', slip, BUILT_IN_TIERS);
  const unknown = Object.values(limits)
    .flatMap((pools) => Object.values(pools).flat())
    .find((entry): entry is string => typeof entry === 'string' && !Object.hasOwn(ruleSets, entry));
  return unknown === undefined ? undefined : unknownName('rule set', unknown, Object.keys(ruleSets));
}
