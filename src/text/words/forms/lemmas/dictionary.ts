import { finishHash, mixHash } from '../../table/word-hash.js';
import { hashOf } from './features.js';

/** The endings that a stem takes, and how its lemma is made: `cut` letters come off it, and `added` goes on. */
export type PackedParadigm = [cut: number, added: string, endings: string];

export interface PackedDictionary {
  /** In order. Each starts with a mark for how many letters it shares with the one before, and has only the rest. */
  stems: string;
  /** For each stem, the numbers of its paradigms. */
  paradigmsOfStems: string;
  paradigms: PackedParadigm[];
  /** Whether it has all the lemmas of each of its words, and no others. A spelling dictionary does not. */
  isExact: boolean;
  /** If it has every irregular form: a word that it lacks is a form only with one of these endings. */
  regularEndings?: string[] | undefined;
}

/** The mark for none shared. All marks are below the letters. */
export const FIRST_MARK = 0x21;
export const MAX_SHARED = 30;

export interface Paradigm {
  cut: number;
  added: string;
  endings: Set<string>;
  /** The same for paradigms of about one size whose lemmas end alike. */
  kind: number;
}

const [COMMA, ZERO] = [0x2c, 0x30];
const MAX_WORD_LENGTH = 256;

/** Two hashes of each start of a word. Stems are known by those alone, so that none has to be kept or made as a string. */
class PrefixHashes {
  readonly slots = new Int32Array(MAX_WORD_LENGTH + 1);
  readonly checks = new Int32Array(MAX_WORD_LENGTH + 1);

  /** Sets the hashes for `length` letters from those for one fewer. */
  extend(length: number, unit: number): void {
    this.slots[length] = mixHash(this.slots[length - 1] ?? 0, unit, 0x85ebca6b);
    this.checks[length] = mixHash(this.checks[length - 1] ?? 0, unit, 0xc2b2ae35);
  }
}

/** The words that a spelling dictionary or a lexicon has, as stems with their endings. */
export class Dictionary {
  /** A hash index of pairs: a stem's check, and 1 more than where its paradigms are listed. */
  private readonly index: Int32Array;
  private readonly hashes = new PrefixHashes();
  private readonly paradigms: (Paradigm | undefined)[] = [];

  constructor(readonly packed: PackedDictionary) {
    const { stems, paradigmsOfStems } = packed;
    // A stem takes two characters of that list at least, so half of the pairs stay free.
    this.index = new Int32Array(2 * 2 ** Math.ceil(Math.log2(paradigmsOfStems.length + 2)));
    for (let at = 0, listedAt = 0; at < stems.length; listedAt = paradigmsOfStems.indexOf(' ', listedAt) + 1) {
      let length = stems.charCodeAt(at++) - FIRST_MARK;
      while (stems.charCodeAt(at) > FIRST_MARK + MAX_SHARED) this.hashes.extend(++length, stems.charCodeAt(at++));
      const place = this.placeOf(length);
      this.index[place] = this.hashes.checks[length] ?? 0;
      this.index[place + 1] = listedAt + 1;
    }
  }

  /** Each lemma that has this form, with the largest paradigm that says so. */
  lemmasOf(word: string): Map<string, Paradigm> | undefined {
    const { paradigmsOfStems: listed } = this.packed;
    let lemmas: Map<string, Paradigm> | undefined;
    for (let at = 0; at < word.length; at++) this.hashes.extend(at + 1, word.charCodeAt(at));
    for (let length = word.length; length > 0; length--) {
      let at = (this.index[this.placeOf(length) + 1] ?? 0) - 1;
      const ending = at < 0 ? '' : word.slice(length);
      for (let hasMore = at >= 0; hasMore; hasMore = listed.charCodeAt(at++) === COMMA) {
        let number = 0;
        while (listed.charCodeAt(at) > COMMA) number = 10 * number + listed.charCodeAt(at++) - ZERO;
        const paradigm = this.paradigm(number);
        if (!paradigm.endings.has(ending)) continue;
        const lemma = word.slice(0, length - paradigm.cut) + paradigm.added;
        lemmas ??= new Map();
        if (paradigm.endings.size > (lemmas.get(lemma)?.endings.size ?? 0)) lemmas.set(lemma, paradigm);
      }
    }
    return lemmas;
  }

  /** Of the pair for the start of this length that was hashed last, or of the free one where it would go. */
  private placeOf(length: number): number {
    const { index, hashes } = this;
    const mask = index.length - 2;
    let place = finishHash(hashes.slots[length] ?? 0) & mask;
    while (index[place + 1] !== 0 && index[place] !== hashes.checks[length]) place = (place + 2) & mask;
    return place;
  }

  private paradigm(number: number): Paradigm {
    const known = this.paradigms[number];
    if (known) return known;
    const [cut = 0, added = '', listed = ''] = this.packed.paradigms[number] ?? [];
    const endings = new Set(listed.split(','));
    const paradigm = { cut, added, endings, kind: hashOf(added.slice(-2)) + Math.round(Math.log2(endings.size)) };
    this.paradigms[number] = paradigm;
    return paradigm;
  }
}
