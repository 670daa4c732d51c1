import type { Charge, QuotaBackend, Rule, Verdict } from '../../config/limit-types.js';
import { type State, step } from './algorithms.js';
import { type Generation, Generations } from './generations.js';

const MAX_KEYS = 250_000;
const MAX_LOG_NUMBERS = 4_000_000;

/** States of one width, end to end in one array: an array for each caller would take twice the memory. */
class PackedStates implements Generation<State> {
  private readonly starts = new Map<string, number>();
  private numbers = new Float64Array(64);
  private width = 0;

  get isFull(): boolean {
    return this.starts.size >= MAX_KEYS;
  }

  get(key: string): State | undefined {
    const start = this.starts.get(key);
    if (start === undefined) return undefined;
    const state: number[] = [];
    for (let at = start; at < start + this.width; at++) state.push(this.numbers[at] ?? 0);
    return state;
  }

  set(key: string, state: State): void {
    this.width = state.length;
    const start = this.starts.get(key) ?? this.starts.size * this.width;
    this.starts.set(key, start);
    if (start + this.width > this.numbers.length) {
      const grown = new Float64Array(Math.ceil(this.numbers.length * 1.25));
      grown.set(this.numbers);
      this.numbers = grown;
    }
    this.numbers.set(state, start);
  }
}

class LogStates implements Generation<State> {
  private readonly logs = new Map<string, State>();
  private numbers = 0;

  get isFull(): boolean {
    return this.logs.size >= MAX_KEYS || this.numbers >= MAX_LOG_NUMBERS;
  }

  get(key: string): State | undefined {
    return this.logs.get(key);
  }

  set(key: string, state: State): void {
    this.numbers += state.length - (this.logs.get(key)?.length ?? 0);
    this.logs.set(key, state);
  }
}

export class MemoryQuotaBackend implements QuotaBackend {
  private readonly statesByRule = new Map<string, Generations<State>>();

  constructor(private readonly clock: () => number = Date.now) {}

  decide(charges: readonly Charge[]): Verdict[] {
    const now = this.clock();
    const steps = charges.map(({ rule, key, cost }) => step(rule, this.statesOf(rule).get(key), cost, now));
    const isRefused = steps.some(({ retryAfterMs }) => retryAfterMs > 0);
    return charges.map(({ rule, key, cost }, index) => {
      const states = this.statesOf(rule);
      const { retryAfterMs = 0, remaining = 0, resetMs = 0, state = [] } = steps[index] ?? {};
      if (isRefused) {
        const unspent = step(rule, states.get(key), 0, now);
        return { retryAfterMs, remaining: unspent.remaining, resetMs: unspent.resetMs };
      }
      if (cost > 0) states.set(key, state, state[0] ?? now, now);
      return { retryAfterMs, remaining, resetMs };
    });
  }

  private statesOf({ id, algorithm }: Rule): Generations<State> {
    let states = this.statesByRule.get(id);
    if (!states) {
      states = new Generations<State>(() => (algorithm === 'sliding-log' ? new LogStates() : new PackedStates()));
      this.statesByRule.set(id, states);
    }
    return states;
  }
}
