/** Features are hashed into this many slots, so that no name has to be built or stored. */
export const SLOTS = 2 ** 15;

export function hashOf(text: string, from = 0): number {
  let hash = 0x811c9dc5;
  for (let at = from; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash;
}

export const combined = (a: number, b: number): number => Math.imul(a ^ (a >>> 15), 0x9e3779b1) + b;

/** Renaming one means training the models again. */
export function featureKinds<const Name extends string>(...names: Name[]): Record<Name, number> {
  return Object.fromEntries(names.map((name) => [name, hashOf(name)])) as Record<Name, number>;
}

export const slotOf = (kind: number, variant = 0): number => combined(combined(kind, variant), 0) >>> 17;

/** What speaks for or against one lemma of a word. */
export class Features {
  readonly slots: number[] = [];
  readonly values: number[] = [];

  add(kind: number, variant = 0, value = 1): void {
    this.slots.push(slotOf(kind, variant));
    this.values.push(value);
  }

  score(weights: ArrayLike<number>): number {
    const { slots, values } = this;
    let score = 0;
    for (let at = 0; at < slots.length; at++) score += (weights[slots[at] ?? 0] ?? 0) * (values[at] ?? 0);
    return score;
  }
}

/** The chance of each choice under a log-linear model. */
export function chancesOf(choices: readonly Features[], weights: ArrayLike<number>): number[] {
  const scores = choices.map((features) => features.score(weights));
  const best = Math.max(...scores);
  const odds = scores.map((score) => Math.exp(score - best));
  const sum = odds.reduce((total, one) => total + one, 0);
  return odds.map((one) => one / sum);
}

/** 0, 1, 2 to 3, 4 to 7, and more. */
export const bucketOf = (count: number): number => Math.min(32 - Math.clz32(count), 4);
