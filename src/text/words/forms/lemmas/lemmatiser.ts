import { Memo } from '../../../../base/memo.js';
import { candidatesOf } from './candidates.js';
import { chancesOf } from './features.js';
import type { LemmaModel } from './model.js';
import { Morphology } from './morphology.js';
import { type Analysis, analysesOf, type CaseOf, PageEvidence } from './page-evidence.js';

const REMEMBERED_WORDS = 50_000;
const INFLECTS = /^[\p{L}\p{M}']{1,40}$/u;
/** How much likelier a term's lemma is for being that of some word of the page. */
const ON_PAGE_ODDS = 20;
/** With less, a word that is the lemma of another still goes with its own lemma, and takes the other along. */
const OWN_WORD_CHANCE = 0.2;

const likeliest = (analyses: readonly Analysis[], chanceOf: (analysis: Analysis, index: number) => number): string =>
  analyses.reduce(
    (best, analysis, index) => {
      const chance = chanceOf(analysis, index);
      return chance > best.chance ? { lemma: analysis.lemma, chance } : best;
    },
    { lemma: '', chance: -1 },
  ).lemma;

/** Gives the folded words of one language their dictionary words. */
export class Lemmatiser {
  private readonly remembered = new Memo<string, Analysis[]>(REMEMBERED_WORDS);
  private readonly wordWeights: Float32Array;
  private readonly pageWeights: Float32Array;

  constructor(
    model: LemmaModel,
    readonly morphology = new Morphology(model),
  ) {
    this.wordWeights = Float32Array.from(model.wordWeights);
    this.pageWeights = Float32Array.from(model.pageWeights);
  }

  /** The lemma of each of a page's distinct words. */
  lemmatise(words: Iterable<string>, caseOf: CaseOf): Map<string, string> {
    const analysed = new Map<string, Analysis[]>();
    for (const word of words) analysed.set(word, this.analyse(word));
    const evidence = new PageEvidence(analysed, caseOf);
    const lemmas = new Map<string, string>();
    analysed.forEach((analyses, word) => {
      const chances = analyses.length > 1 && chancesOf(evidence.featuresOf(word, analyses), this.pageWeights);
      lemmas.set(word, chances ? likeliest(analyses, (_, index) => chances[index] ?? 0) : (analyses[0]?.lemma ?? ''));
    });
    // "buildings" and "building" stay together, whichever lemma the second has.
    lemmas.forEach((lemma, word) => {
      const further = lemma === word ? lemma : (lemmas.get(lemma) ?? lemma);
      if (further === lemma) return;
      const ownChance = analysed.get(lemma)?.find((analysis) => analysis.lemma === lemma)?.chance ?? 0;
      if (ownChance > OWN_WORD_CHANCE) lemmas.set(lemma, lemma);
      else lemmas.set(word, further);
    });
    return lemmas;
  }

  /** For a word that is not on the page. */
  lemmaOf(word: string, isLemmaOnPage: (lemma: string) => boolean = () => false): string {
    return likeliest(this.analyse(word), ({ lemma, chance }) => chance * (isLemmaOnPage(lemma) ? ON_PAGE_ODDS : 1));
  }

  private analyse(word: string): Analysis[] {
    const known = this.remembered.get(word);
    if (known) return known;
    if (!INFLECTS.test(word)) return [{ lemma: word, chance: 1, rule: 0, isListed: false }];
    return this.remembered.keep(word, analysesOf(candidatesOf(word, this.morphology), this.wordWeights));
  }
}
