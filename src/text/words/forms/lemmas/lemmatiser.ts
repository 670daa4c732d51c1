import { Memo } from '../../../../base/memo.js';
import { type Candidate, candidatesOf } from './candidates.js';
import { chancesOf } from './features.js';
import type { LemmaModel } from './model.js';
import { Morphology } from './morphology.js';

const REMEMBERED_WORDS = 50_000;
const INFLECTS = /^[\p{L}\p{M}']{1,40}$/u;
/** The chance that a lemma other than the likeliest needs. A wrong one does harm only if somebody asks for it. */
const MIN_CHANCE = { listed: 0.01, common: 0.2, guessed: 0.02 };

/** A word's lemmas, the likeliest first. */
export type Lemmas = readonly [likeliest: string, ...others: string[]];

/** Gives the folded words of one language their dictionary words. No page has a say in that. */
export class Lemmatiser {
  private readonly remembered = new Memo<string, Lemmas>(REMEMBERED_WORDS);
  private readonly weights: Float32Array;

  constructor(
    model: LemmaModel,
    readonly morphology = new Morphology(model),
  ) {
    this.weights = Float32Array.from(model.weights);
  }

  lemmasOf(word: string): Lemmas {
    return this.remembered.get(word) ?? (INFLECTS.test(word) ? this.remembered.keep(word, this.choose(word)) : [word]);
  }

  private choose(word: string): Lemmas {
    const candidates = candidatesOf(word, this.morphology);
    const chances = chancesOf(candidates, this.weights);
    const likeliest = candidates[chances.indexOf(Math.max(...chances))]?.lemma ?? word;
    const others = candidates.filter(
      (candidate, index) =>
        candidate.lemma !== likeliest &&
        candidate.lemma !== word &&
        (chances[index] ?? 0) >= this.minChanceOf(candidate),
    );
    return [likeliest, ...others.map(({ lemma }) => lemma)];
  }

  private minChanceOf({ lemma, isListed, isCertain }: Candidate): number {
    if (isCertain) return 0;
    if (isListed) return MIN_CHANCE.listed;
    return this.morphology.lemmas.has(lemma) ? MIN_CHANCE.common : MIN_CHANCE.guessed;
  }
}
