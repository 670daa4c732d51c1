import { digestOf } from '../../base/digest.js';
import type { LimitSettings, RuleKey, RuleSettings } from '../../config/limit-settings.js';
import { type Charge, type LimitRequest, POOLS, type Pool, type Rule } from '../../config/limit-types.js';

export type KeyReader = (request: LimitRequest) => string | undefined;

/** Gives undefined when the request lacks what the key asks for. */
function keyReaderOf(key: RuleKey, readCaller: KeyReader): KeyReader {
  if (typeof key === 'function') return (request) => key(request) || undefined;
  if (typeof key === 'string') return partReaderOf(key, readCaller);
  const readers = (Array.isArray(key) ? key : key.firstOf).map((part) => keyReaderOf(part, readCaller));
  return (request) => {
    const parts = readers.map((read) => read(request));
    if (Array.isArray(key)) return parts.includes(undefined) ? undefined : JSON.stringify(parts);
    // The position keeps a header from posing as somebody's address.
    const first = parts.findIndex((part) => part !== undefined);
    return first < 0 ? undefined : `${first}:${parts[first]}`;
  };
}

function partReaderOf(part: string, readCaller: KeyReader): KeyReader {
  const [source, name = ''] = part.split(':');
  switch (source) {
    case 'ip':
      return ({ caller }) => caller.network;
    case 'header':
      return ({ headers }) => headers[name.toLowerCase()]?.toString() || undefined;
    case 'query':
      return ({ url }) => URL.parse(url, 'http://localhost')?.searchParams.get(name) || undefined;
    case 'arg':
      return ({ args }) => (Object.hasOwn(args, name) && args[name] !== null ? JSON.stringify(args[name]) : undefined);
    default:
      return readCaller;
  }
}

export const ANONYMOUS_TIER = 'anonymous';
export const STANDARD_TIER = 'standard';
/** The rules of each token subject, on top of those of its key's tier. */
const SUBJECT_TIER = 'subject';

const MINUTE = 60_000;
const HOUR = 3_600_000;
const KEY_FACTOR = 10;
const DEFAULT_RULES: Record<Pool, [max: number, window: number][]> = {
  all: [
    [1200, MINUTE],
    [20_000, HOUR],
  ],
  count: [[5000, HOUR]],
  search: [[5000, HOUR]],
  write: [[500, HOUR]],
  download: [[600, HOUR]],
  render: [[120, HOUR]],
};

export type Costs = readonly (readonly [pool: Pool, cost: number])[];

interface KeyedRule {
  rule: Rule;
  keyOf(request: LimitRequest): string;
}

interface Tier {
  own: Map<Pool, KeyedRule[]>;
  withSubject: Map<Pool, KeyedRule[]>;
  /** Some counter is shared between callers, so the whole tier must live in one Cluster slot. */
  isOneShard: boolean;
}

/** The tiers that an API key can have. */
export function keyTiersOf({ limits, exemptTiers }: LimitSettings): string[] {
  const names = new Set([STANDARD_TIER, ...Object.keys(limits), ...exemptTiers]);
  return [...names].filter((name) => name !== ANONYMOUS_TIER && name !== SUBJECT_TIER);
}

/** Which rules apply to a request, and under which keys. */
export class TierRules {
  private readonly tiers = new Map<string, Tier>();

  constructor(private readonly settings: LimitSettings) {}

  chargesOf(request: LimitRequest, costs: Costs): { charges: Charge[]; shard: string } {
    const { caller } = request;
    const { own, withSubject, isOneShard } = this.tierOf(caller.tier);
    const rules = caller.id === caller.account ? own : withSubject;
    const charges: Charge[] = [];
    for (const [pool, cost] of costs) {
      for (const { rule, keyOf } of rules.get(pool) ?? []) charges.push({ rule, key: keyOf(request), cost });
    }
    return { charges, shard: isOneShard ? caller.tier : caller.account };
  }

  private tierOf(name: string): Tier {
    const known = this.tiers.get(name);
    if (known) return known;
    const own = new Map(POOLS.map((pool) => [pool, this.compile(name, pool, name, 'account')]));
    const withSubject = new Map(
      [...own].map(([pool, rules]) => [
        pool,
        [...this.compile(SUBJECT_TIER, pool, `${name}+${SUBJECT_TIER}`, 'id'), ...rules],
      ]),
    );
    const written = [name, SUBJECT_TIER].flatMap((tier) => POOLS.flatMap((pool) => this.writtenRules(tier, pool)));
    const tier = {
      own,
      withSubject,
      isOneShard: written.some(({ key = this.settings.limitKey ?? 'caller' }) => key !== 'caller'),
    };
    this.tiers.set(name, tier);
    return tier;
  }

  private writtenRules(tier: string, pool: Pool): RuleSettings[] {
    const { limits, ruleSets } = this.settings;
    const isKeyTier = tier !== ANONYMOUS_TIER && tier !== SUBJECT_TIER;
    const written = limits[tier]?.[pool] ?? (isKeyTier ? limits[STANDARD_TIER]?.[pool] : undefined);
    return (
      written?.flatMap((entry) => (typeof entry === 'string' ? (ruleSets[entry] ?? []) : entry)) ??
      DEFAULT_RULES[pool].map(([max, window]) => ({
        max: isKeyTier ? max * KEY_FACTOR : max,
        window,
        algorithm: 'fixed-window',
      }))
    );
  }

  private compile(tier: string, pool: Pool, scope: string, callerField: 'id' | 'account'): KeyedRule[] {
    const readCaller = (request: LimitRequest): string => request.caller[callerField];
    return this.writtenRules(tier, pool).map(
      ({ max, window, algorithm, burst = max, key = this.settings.limitKey ?? 'caller' }, index) => {
        const read: KeyReader = keyReaderOf(key, readCaller);
        const readHashed = (request: LimitRequest): string => {
          const value = read(request);
          // Hashed, as it may be long or secret. Leaving it out earns no escape.
          return value === undefined ? readCaller(request) : digestOf(String(value));
        };
        // `max` is left out of the id, so that changing it keeps what was spent.
        const id = `${scope}:${pool}:${index}:${algorithm}:${window}`;
        const name = `${tier === SUBJECT_TIER ? 'subject-' : ''}${pool}${index > 0 ? `-${index + 1}` : ''}`;
        return {
          rule: { id, name, pool, algorithm, max, windowMs: window, burst: max === 0 ? 0 : burst },
          keyOf: key === 'caller' ? readCaller : readHashed,
        };
      },
    );
  }
}
