const MAX_RULES = 12;
const MIN_CHANCE = 0.002;

/** Turns a form into its lemma at one end of the word. */
export interface AffixRule {
  /** How many letters come off. */
  cut: number;
  added: string;
  chance: number;
}

class AffixNode {
  readonly longer = new Map<number, AffixNode>();
  /** By `cut` and `added`. */
  readonly counts = new Map<string, number>();
  rules: AffixRule[] | undefined;
}

/** Which rules go with which endings or beginnings. The longest that is known counts most (Witten-Bell smoothing). */
export class AffixRules {
  private readonly root = new AffixNode();

  constructor(
    private readonly side: 'start' | 'end',
    private readonly maxLength: number,
  ) {}

  learn(word: string, cut: number, added: string, weight: number): void {
    const rule = `${cut} ${added}`;
    let node = this.root;
    for (let length = 0; ; length++) {
      if (length >= cut) node.counts.set(rule, (node.counts.get(rule) ?? 0) + weight);
      if (length === Math.min(word.length, this.maxLength)) return;
      const unit = this.unitAt(word, length);
      const next = node.longer.get(unit) ?? new AffixNode();
      node.longer.set(unit, next);
      node = next;
    }
  }

  /** The likeliest first. */
  rulesFor(word: string): AffixRule[] {
    let rules: AffixRule[] = [];
    let node: AffixNode | undefined = this.root;
    for (let length = 0; node; node = node.longer.get(this.unitAt(word, length++))) {
      node.rules ??= smoothed(node.counts, rules);
      ({ rules } = node);
    }
    return rules;
  }

  private unitAt(word: string, distance: number): number {
    return word.charCodeAt(this.side === 'start' ? distance : word.length - 1 - distance);
  }
}

function smoothed(counts: ReadonlyMap<string, number>, shorter: AffixRule[]): AffixRule[] {
  if (counts.size === 0) return shorter;
  const total = [...counts.values()].reduce((sum, count) => sum + count, counts.size);
  const chances = new Map(shorter.map(({ cut, added, chance }) => [`${cut} ${added}`, (chance * counts.size) / total]));
  for (const [rule, count] of counts) chances.set(rule, (chances.get(rule) ?? 0) + count / total);
  return [...chances]
    .filter(([, chance]) => chance > MIN_CHANCE)
    .sort((a, b) => b[1] - a[1])
    .slice(0, MAX_RULES)
    .map(([rule, chance]) => ({ cut: Number.parseInt(rule, 10), added: rule.slice(rule.indexOf(' ') + 1), chance }));
}
