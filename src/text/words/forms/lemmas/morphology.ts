import { AffixRules } from './affix-rules.js';
import { Dictionary } from './dictionary.js';
import { hashOf } from './features.js';
import type { Knowledge } from './model.js';

const LONGEST = { beginning: 7, ending: 9 };
/** Of a form that is listed, or a lemma that was never seen as a form, beside one that was attested. */
const UNATTESTED_WEIGHT = 0.3;

export function sharedStartOf(a: string, b: string, inA = 0, inB = 0): number {
  const most = Math.min(a.length - inA, b.length - inB);
  let length = 0;
  while (length < most && a.charCodeAt(inA + length) === b.charCodeAt(inB + length)) length++;
  return length;
}

/** Where the longest stretch that both have starts in each. Of a short one, only a shared start counts. */
function anchorOf(form: string, lemma: string): [inForm: number, inLemma: number] {
  const atStart = sharedStartOf(form, lemma);
  let best: [number, number, number] = [0, 0, 1];
  // What stands before an inserted part may stay, as the "aan" of "aangeboden" does.
  const longestKept = Math.max(atStart, 2);
  for (let inForm = 0; inForm <= LONGEST.beginning && atStart < lemma.length; inForm++) {
    for (let inLemma = 0; inLemma <= Math.min(inForm, longestKept); inLemma++) {
      const length = sharedStartOf(form, lemma, inForm, inLemma);
      const kept =
        length + Math.min(inLemma, atStart) - (inForm > 0 ? Math.min(atStart, 1) + Number(inLemma > atStart) : 0);
      if (length >= 2 && kept > best[2]) best = [inForm, inLemma, kept];
    }
  }
  return [best[0], best[1]];
}

function addTo<Value>(lists: Map<string, Value[]>, key: string, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

/** A language's knowledge, arranged for looking words up. */
export class Morphology {
  readonly attested = new Map<string, { lemma: string; count: number }[]>();
  readonly tables = new Map<string, string[]>();
  readonly lemmas = new Map<string, { count: number; partOfSpeech: number }>();
  readonly beginnings = new AffixRules('start', LONGEST.beginning);
  readonly endings = new AffixRules('end', LONGEST.ending);

  constructor(
    { attested, classes, tables, dictionary: packed }: Knowledge,
    readonly dictionary = new Dictionary(packed),
  ) {
    for (const [lemma, name] of classes) this.lemmas.set(lemma, { count: 0, partOfSpeech: hashOf(name) });
    for (const [form, lemma, count] of attested) {
      addTo(this.attested, form, { lemma, count });
      const entry = this.lemmas.get(lemma);
      if (entry) entry.count += count;
    }
    for (const [form, readings] of this.attested) {
      const total = readings.reduce((sum, { count }) => sum + count, 0);
      for (const { lemma, count } of readings) this.learn(form, lemma, count / total);
    }
    for (const lemma of this.lemmas.keys()) if (!this.attested.has(lemma)) this.learn(lemma, lemma, UNATTESTED_WEIGHT);
    for (const forms of tables) {
      const [lemma = ''] = forms;
      for (const form of forms) {
        addTo(this.tables, form, lemma);
        if (!this.attested.has(form)) this.learn(form, lemma, UNATTESTED_WEIGHT);
      }
    }
  }

  /** The lemmas of a word that needs no guessing. */
  tabledLemmasOf(word: string): string[] | undefined {
    const exact = this.dictionary.packed.isExact && this.dictionary.lemmasOf(word);
    return exact ? [...new Set([...(this.tables.get(word) ?? []), ...exact.keys()])] : this.tables.get(word);
  }

  knows(word: string): boolean {
    return this.attested.has(word) || this.tables.has(word) || this.dictionary.lemmasOf(word) !== undefined;
  }

  private learn(form: string, lemma: string, weight: number): void {
    const [inForm, inLemma] = anchorOf(form, lemma);
    const rest = lemma.slice(0, inLemma) + form.slice(inForm);
    const shared = sharedStartOf(rest, lemma);
    this.beginnings.learn(form, inForm, lemma.slice(0, inLemma), weight);
    this.endings.learn(rest, rest.length - shared, lemma.slice(shared), weight);
  }
}
