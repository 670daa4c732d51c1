import { Vocabulary } from './vocabulary.js';

const MAX_KEPT = { words: 50_000, units: 2 ** 20 };

/** What is known of each folded word, from one text to the next: most of a page's words were on the pages before it. */
export class WordMemo<Facts> {
  private vocabulary = new Vocabulary();
  private facts: Facts[] = [];

  constructor(private readonly factsOf: (key: string) => Facts) {}

  at(text: string, start: number, end: number): Facts {
    const { vocabulary, facts } = this;
    const id = vocabulary.idOf(text, start, end);
    if (id === facts.length) facts.push(this.factsOf(vocabulary.keyOf(id)));
    return facts[id] as Facts;
  }

  /** Call after each text. Within one, a word's facts stay the same object. */
  trim(): void {
    if (this.facts.length > MAX_KEPT.words || this.vocabulary.units.length > MAX_KEPT.units)
      [this.vocabulary, this.facts] = [new Vocabulary(), []];
  }
}
