import type { LanguagePart, LanguageRun } from '../language-runs.js';
import { WordTable } from '../table/word-table.js';
import { countFromTable } from '../terms.js';
import { withJoinedGenders } from './gender-marks.js';
import type { Lemmas } from './lemmas/lemmatiser.js';

/** How a language's words are grouped. A word's bases are its lemmas or, where no model gives those, its stem. */
export interface BaseWords {
  kind: 'lemmas' | 'stems' | 'uninflected' | 'none';
  /** Only Korean looks at `table`, which has the other words of the page. */
  basesOf(key: string, table: LanguagePart['table']): Lemmas;
  /** Whether it is certainly a word of the language. */
  knows(key: string): boolean;
}

export interface PackedPart {
  language: string | null;
  kind: BaseWords['kind'];
  /** The word table of its lines, unless that is the page's. */
  wordTable: Uint8Array | undefined;
  /** A word table of the bases, each spelled as the commonest word whose likeliest base it is. */
  baseTable: Uint8Array;
  /** For each word's row, the row of its likeliest base. */
  likeliest: Int32Array;
  /** The rows of each base's words, and for each base's row where those start. */
  members: Int32Array;
  memberStarts: Int32Array;
}

/** A `FormIndex` on its way between threads. */
export interface PackedForms {
  runs: LanguageRun[];
  parts: PackedPart[];
}

/** The words on the lines of one language, and their bases. */
export class FormPart {
  readonly words: WordTable;
  readonly bases: WordTable;

  constructor(
    page: WordTable,
    readonly packed: PackedPart,
  ) {
    this.words = packed.wordTable ? new WordTable(packed.wordTable) : page;
    this.bases = new WordTable(packed.baseTable);
  }

  /** Undefined for a word that is on none of its lines. */
  likeliestBaseOf(key: string): string | undefined {
    const row = this.packed.likeliest[this.words.rowOf(key)];
    return row === undefined ? undefined : this.bases.entry(row).key;
  }

  /** The rows of the words that count for a term: the forms of its likeliest base, and its own if it is a lemma too. */
  rowsFor(key: string, base: string): Set<number> {
    const { kind, members, memberStarts } = this.packed;
    const rows = new Set<number>();
    for (const one of kind === 'lemmas' && key !== base ? [base, key] : [base]) {
      const row = this.bases.rowOf(one);
      if (row >= 0) for (const member of members.subarray(memberStarts[row], memberStarts[row + 1])) rows.add(member);
      if (kind === 'lemmas' && this.words.count(one) > 0) rows.add(this.words.rowOf(one));
    }
    return rows;
  }

  countFor(key: string, base: string): number {
    let count = 0;
    for (const row of this.rowsFor(key, base)) count += this.words.countAt(row);
    return count;
  }
}

/** The words of a page, grouped by their bases in the language of each line. */
export class FormIndex {
  readonly parts: FormPart[];

  /** Only a worker has `baseWordsOf`. */
  constructor(
    private readonly table: WordTable,
    readonly packed: PackedForms,
    private readonly baseWordsOf?: (language: string | null) => BaseWords,
  ) {
    this.parts = packed.parts.map((part) => new FormPart(table, part));
  }

  /** The count of all forms of a folded term, or undefined when it takes a worker or a search of the text. */
  count(term: string): number | undefined {
    const key = this.comparable(term);
    let count = 0;
    for (const part of this.parts) {
      const base =
        part.likeliestBaseOf(key) ?? (this.baseWordsOf && this.isWord(key) ? this.baseOf(key, part) : undefined);
      if (base === undefined) return undefined;
      count += part.countFor(key, base);
    }
    return count;
  }

  /** A text or a term, at the same length, as its forms were listed. */
  comparable(text: string): string {
    return comparableForForms(text, this.packed.runs);
  }

  isWord(key: string): boolean {
    return (
      countFromTable(this.table, key) !== undefined ||
      /^\p{L}+_\p{L}+$/u.test(key) ||
      this.parts.some(({ words }) => words.count(key) > 0)
    );
  }

  /** The likeliest base of a term's word in the language of one part. */
  baseOf(key: string, part: FormPart): string {
    const { baseWordsOf } = this;
    if (!baseWordsOf) throw new Error('Expected a worker to place a term');
    const isWordOf = (one: FormPart): boolean =>
      one.words.count(key) > 0 || baseWordsOf(one.packed.language).knows(key);
    // German rules would make "die" of the English "died".
    if (this.parts.length > 1 && !isWordOf(part) && this.parts.some(isWordOf)) return FOREIGN;
    return part.likeliestBaseOf(key) ?? baseWordsOf(part.packed.language).basesOf(key, part.words)[0];
  }
}

/** No word has this base. */
const FOREIGN = ' ';

export const comparableForForms = (text: string, runs: readonly LanguageRun[]): string =>
  runs.some(({ language }) => language === 'de') ? withJoinedGenders(text) : text;
