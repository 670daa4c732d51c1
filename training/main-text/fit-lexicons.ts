import type { Box } from '../../src/text/formats/main-text/box.js';
import { forEachLatinWord, SCORED_LENGTH } from '../../src/text/formats/main-text/lexicon.js';
import { type Random, shuffled } from '../random.js';
import type { LabelledPage } from './labelled-pages.js';

/** A word has to be used on so many sites, so that none stands for a site. */
/** A word is learnt only if this many sites use it, so that no rule names a site. */
const MIN_SITES = { names: 6, labels: 12 };
const ROUNDS = 3;
const RATE = 0.3;
/** Slows the first steps of each word, so that a rare one stays near zero. */
const CAUTION = 0.05;

type Which = 'names' | 'labels';

/** The words of each box or line of a page, by number, one list after the other. */
interface WordLists {
  ids: Int32Array;
  ends: Int32Array;
  distinct: number[];
}

const ids = new Map<string, number>();
const known = new WeakMap<LabelledPage, Record<Which, WordLists>>();

function wordsOf(text: string, which: Which): string[] {
  const words: string[] = [];
  forEachLatinWord(text, SCORED_LENGTH[which], (_, start, end) => words.push(text.slice(start, end).toLowerCase()));
  return words;
}

function numbered(lists: string[][]): WordLists {
  const all = lists.flat().map((word) => ids.get(word) ?? ids.set(word, ids.size).size - 1);
  let end = 0;
  const ends = Int32Array.from(lists, ({ length }) => {
    end += length;
    return end;
  });
  return { ids: Int32Array.from(all), ends, distinct: [...new Set(all)] };
}

function wordsOn(page: LabelledPage): Record<Which, WordLists> {
  const { boxes, lines } = page.outline;
  const words = known.get(page) ?? {
    names: numbered(boxes.map(({ name, parent }) => (parent ? wordsOf(name, 'names') : []))),
    labels: numbered(lines.map(({ text }) => wordsOf(text, 'labels'))),
  };
  known.set(page, words);
  return words;
}

/** Logistic regression, by AdaGrad. */
class Learner {
  private readonly weights = new Float64Array(ids.size);
  private readonly slopes = new Float64Array(ids.size);
  private readonly squares = new Float64Array(ids.size).fill(CAUTION);
  private readonly sites = new Int32Array(ids.size);

  constructor(
    pages: LabelledPage[],
    private readonly which: Which,
  ) {
    const lastSite: string[] = Array(ids.size).fill('');
    for (const page of pages.toSorted((a, b) => (a.site < b.site ? -1 : 1))) {
      for (const id of wordsOn(page)[which].distinct) {
        if (lastSite[id] !== page.site) (this.sites[id] as number)++;
        lastSite[id] = page.site;
      }
    }
  }

  score({ ids, ends }: WordLists, list: number): number {
    const [start, end] = [list > 0 ? (ends[list - 1] as number) : 0, ends[list] as number];
    let sum = 0;
    for (let at = start; at < end; at++) sum += this.weights[ids[at] as number] as number;
    return sum / Math.sqrt(end - start || 1);
  }

  blame({ ids, ends }: WordLists, list: number, error: number): void {
    const [start, end] = [list > 0 ? (ends[list - 1] as number) : 0, ends[list] as number];
    for (let at = start; at < end; at++) (this.slopes[ids[at] as number] as number) += error / Math.sqrt(end - start);
  }

  step({ distinct }: WordLists): void {
    for (const id of distinct) {
      const slope = this.slopes[id] as number;
      this.slopes[id] = 0;
      if ((this.sites[id] as number) < MIN_SITES[this.which]) continue;
      (this.squares[id] as number) += slope * slope;
      (this.weights[id] as number) -= (RATE * slope) / Math.sqrt(this.squares[id] as number);
    }
  }

  lexicon(): Record<string, number> {
    const entries = [...ids].map(([word, id]) => [word, Math.round((this.weights[id] ?? 0) * 100) / 100] as const);
    return Object.fromEntries(entries.filter(([, weight]) => weight !== 0));
  }
}

function learnFrom(page: LabelledPage, names: Learner, labels: Learner): void {
  const { outline, targets, weights } = page;
  const words = wordsOn(page);
  // Here `likely` carries each box's error up to its ancestors.
  outline.boxes.forEach((box, index) => {
    box.nameSum = (box.parent?.nameSum ?? 0) + names.score(words.names, index);
    box.likely = 0;
  });
  outline.lines.forEach(({ box, length, linked }, index) => {
    const odds =
      0.5 * Math.log(length / 100) - (1.5 * linked) / length + box.nameSum + labels.score(words.labels, index);
    const error = (1 / (1 + Math.exp(-odds)) - (targets[index] as number)) * (weights[index] as number);
    labels.blame(words.labels, index, error);
    box.likely += error;
  });
  for (let index = outline.boxes.length - 1; index > 0; index--) {
    const { parent, likely } = outline.boxes[index] as Box;
    if (parent) parent.likely += likely;
    names.blame(words.names, index, likely);
  }
  names.step(words.names);
  labels.step(words.labels);
}

/** Learns the words of names and of labels together, on top of what a line's length and links say by themselves. */
export function fitLexicons(pages: LabelledPage[], random: Random): Record<Which, Record<string, number>> {
  for (const page of pages) wordsOn(page);
  const [names, labels] = [new Learner(pages, 'names'), new Learner(pages, 'labels')];
  for (let round = 0; round < ROUNDS; round++)
    for (const page of shuffled(pages, random)) learnFrom(page, names, labels);
  return { names: names.lexicon(), labels: labels.lexicon() };
}
