const MAX_RULES = 12;
const MIN_CHANCE = 0.002;

/** Turns a form into its lemma at one end of the word. */
export interface AffixRule {
  /** How many letters come off. */
  cut: number;
  added: string;
  chance: number;
}

interface Example {
  word: string;
  cut: number;
  added: string;
  weight: number;
}

/** The examples that share an affix. A page needs few of the affixes, so each is worked out when it is first met. */
class AffixNode {
  examples: Example[] = [];
  longer: Map<number, AffixNode> | undefined;
  rules: AffixRule[] = [];
}

/** Which rules go with which endings or beginnings. The longest that is known counts most (Witten-Bell smoothing). */
export class AffixRules {
  private readonly root = new AffixNode();

  constructor(
    private readonly side: 'start' | 'end',
    private readonly maxLength: number,
  ) {}

  /** Before any rule is asked for. */
  learn(word: string, cut: number, added: string, weight: number): void {
    this.root.examples.push({ word, cut, added, weight });
  }

  /** The likeliest first. */
  rulesFor(word: string): AffixRule[] {
    let rules: AffixRule[] = [];
    let node: AffixNode | undefined = this.root;
    for (let length = 0; node; length++) {
      const longer: Map<number, AffixNode> = node.longer ?? this.expand(node, length, rules);
      ({ rules } = node);
      node = length < word.length ? longer.get(this.unitAt(word, length)) : undefined;
    }
    return rules;
  }

  private expand(node: AffixNode, length: number, shorter: AffixRule[]): Map<number, AffixNode> {
    const [longer, counts] = [new Map<number, AffixNode>(), new Map<string, number>()];
    for (const example of node.examples) {
      const { word, cut, added, weight } = example;
      if (length >= cut) {
        const rule = `${cut} ${added}`;
        counts.set(rule, (counts.get(rule) ?? 0) + weight);
      }
      if (length === Math.min(word.length, this.maxLength)) continue;
      const unit = this.unitAt(word, length);
      if (!longer.has(unit)) longer.set(unit, new AffixNode());
      longer.get(unit)?.examples.push(example);
    }
    Object.assign(node, { examples: [], longer, rules: smoothed(counts, shorter) });
    return longer;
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
