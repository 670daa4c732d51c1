import type { Candidate } from './candidates.js';
import { chancesOf, combined, Features, featureKinds } from './features.js';

export const PAGE_FEATURE = featureKinds(
  'chanceAlone',
  'isItself',
  'support',
  'anySupport',
  'lemmaOnPage',
  'lemmaOnPageAsItself',
  'ruleToPage',
  'capitals',
  'capitalsForRule',
);
const F = PAGE_FEATURE;
const MIN_CHANCE = 0.003;

/** A candidate, with the chance that it has when nothing but the word is known. */
export interface Analysis extends Pick<Candidate, 'lemma' | 'rule' | 'isListed'> {
  chance: number;
}

/** How a word is written where no sentence starts: bits for with a capital, and without one. */
export type CaseOf = (word: string) => number;
export const CASE = { CAPITAL: 1, SMALL: 2 };

export function analysesOf(candidates: readonly Candidate[], weights: ArrayLike<number>): Analysis[] {
  const chances = chancesOf(candidates, weights);
  return candidates
    .map(({ lemma, rule, isListed }, index) => ({ lemma, rule, isListed, chance: chances[index] ?? 0 }))
    .filter(({ chance }) => chance > MIN_CHANCE);
}

/** What a page's other words say of each one's lemma: forms of one word tend to turn up together. */
export class PageEvidence {
  private readonly support = new Map<string, number>();

  constructor(
    private readonly words: ReadonlyMap<string, readonly Analysis[]>,
    private readonly caseOf: CaseOf,
  ) {
    for (const [word, analyses] of words)
      for (const { lemma, chance } of analyses)
        if (lemma !== word) this.support.set(lemma, (this.support.get(lemma) ?? 0) + chance);
  }

  /** For each analysis of a word of the page. */
  featuresOf(word: string, analyses: readonly Analysis[]): Features[] {
    const capitals = this.caseOf(word);
    return analyses.map(({ lemma, chance, rule, isListed }) => {
      const features = new Features();
      const isItself = Number(lemma === word);
      const kind = 2 * isItself + Number(isListed);
      const support = Math.max((this.support.get(lemma) ?? 0) - (isItself ? 0 : chance), 0);
      features.add(F.chanceAlone, 0, Math.log(chance) / 2);
      features.add(F.isItself, isItself);
      features.add(F.support, -1, Math.log1p(3 * support));
      features.add(F.support, kind, Math.log1p(3 * support));
      features.add(F.anySupport, kind, Math.log1p(40 * support) / 2);
      features.add(F.capitals, combined(capitals, isItself));
      if (capitals > 0) features.add(F.capitalsForRule, combined(rule, capitals));
      const onPage = !isItself && this.words.get(lemma);
      if (!onPage) return features;
      features.add(F.lemmaOnPage, kind);
      features.add(F.lemmaOnPageAsItself, kind, onPage.find((other) => other.lemma === lemma)?.chance ?? 0);
      features.add(F.ruleToPage, rule);
      return features;
    });
  }
}
