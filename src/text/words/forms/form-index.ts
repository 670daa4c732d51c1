import { fold } from '../fold.js';
import { type LanguagePart, type LanguageRun, languageFinderOf } from '../language-runs.js';
import type { SoughtTerm } from '../matching/phrases.js';
import { forEachWord } from '../splitting/split-words.js';
import { WordTable } from '../table/word-table.js';
import { countFromTable } from '../terms.js';

/** What a term's base may be chosen by. */
interface PageWords {
  baseOfWord(key: string): string | undefined;
  isBase(base: string): boolean;
}

/** How a language's words are grouped. A word's base is its lemma or, where no model gives that, its stem. */
export interface BaseWords {
  kind: 'lemmas' | 'stems' | 'none';
  /** For each row of the part's table. */
  ofPage(part: LanguagePart): string[];
  ofTerm(key: string, page: PageWords): string;
  /** Whether it is certainly a word of the language. */
  knows(key: string): boolean;
}

export interface PackedPart {
  language: string | null;
  kind: BaseWords['kind'];
  /** A word table of the bases, each spelled as its commonest form. */
  baseTable: Uint8Array;
  /** For each row of the page's table, in 32 bits: the row of its base, or -1 if it is on no line of this language. */
  baseRows: Uint8Array;
}

/** A `FormIndex` on its way between threads. */
export interface PackedForms {
  runs: LanguageRun[];
  parts: PackedPart[];
}

/** In the private use area, where no word has a letter. */
const FIRST_TAG = 0xe000;

class Part implements PageWords {
  readonly bases: WordTable;
  private readonly baseRows: Int32Array;

  /** `tag` keeps its bases apart from those of the page's other languages. */
  constructor(
    private readonly table: WordTable,
    readonly packed: PackedPart,
    readonly tag: string,
  ) {
    this.bases = new WordTable(packed.baseTable);
    this.baseRows = new Int32Array(packed.baseRows.buffer, packed.baseRows.byteOffset, table.distinctWords);
  }

  rowOf(key: string): number {
    return this.baseRows[this.table.rowOf(key)] ?? -1;
  }

  readonly baseOfWord = (key: string): string | undefined => {
    const row = this.rowOf(key);
    return row < 0 ? undefined : this.bases.entry(row).key;
  };

  readonly isBase = (base: string): boolean => this.bases.count(base) > 0;
}

/** The words of a page, grouped by their bases in the language of each line. */
export class FormIndex {
  readonly parts: Part[];

  /** Only a worker has `baseWordsOf`. */
  constructor(
    private readonly table: WordTable,
    readonly packed: PackedForms,
    private readonly baseWordsOf?: (language: string | null) => BaseWords,
  ) {
    const { parts } = packed;
    this.parts = parts.map(
      (part, index) => new Part(table, part, parts.length > 1 ? String.fromCharCode(FIRST_TAG + index) : ''),
    );
  }

  /** The count of all forms of a folded term, or undefined when it takes a worker or a search of the text. */
  count(key: string): number | undefined {
    let count = 0;
    for (const part of this.parts) {
      let row = part.rowOf(key);
      if (row < 0 && part.packed.kind === 'lemmas') row = part.bases.rowOf(key);
      if (row < 0 && !(this.baseWordsOf && this.isWord(key))) return undefined;
      count += row < 0 ? part.bases.count(this.baseOf(key, part)) : part.bases.countAt(row);
    }
    return count;
  }

  /** A folded term with each of its words as its base, once for each language. */
  soughtFor(key: string, joinsHyphens: boolean): SoughtTerm[] {
    const sought = this.parts.map((part) => {
      if (this.isWord(key)) return part.tag + this.baseOf(key, part);
      let [based, reached] = ['', 0];
      forEachWord(key, (start, end) => {
        const gap = key.slice(reached, start);
        based += (joinsHyphens && gap === '-' ? ' ' : gap) + part.tag + this.baseOf(key.slice(start, end), part);
        reached = end;
      });
      return based + key.slice(reached);
    });
    return [...new Set(sought)].map((based) => ({ key: based, isWord: this.isWord(key) }));
  }

  /** A function from each word of the page's text, in order, to what `soughtFor` makes of it. */
  baseOfWritten(): (written: string, start: number) => string {
    const languageAt = languageFinderOf(this.packed.runs);
    const known = new Map(this.parts.map((part) => [part.packed.language, { part, bases: new Map<number, string>() }]));
    return (written, start) => {
      const { part, bases } = known.get(languageAt(start)) ?? {};
      const row = part?.rowOf(fold(written)) ?? -1;
      if (!part || !bases || row < 0) return written;
      const base = bases.get(row) ?? part.tag + part.bases.entry(row).key;
      bases.set(row, base);
      return base;
    };
  }

  private isWord(key: string): boolean {
    return countFromTable(this.table, key) !== undefined;
  }

  private baseOf(key: string, part: Part): string {
    const { baseWordsOf } = this;
    if (!baseWordsOf) throw new Error('Expected a worker to place a term');
    const isWordOf = (one: Part): boolean => one.rowOf(key) >= 0 || baseWordsOf(one.packed.language).knows(key);
    // German rules would make "die" of the English "died".
    if (this.parts.length > 1 && !isWordOf(part) && this.parts.some(isWordOf)) return key;
    return part.baseOfWord(key) ?? baseWordsOf(part.packed.language).ofTerm(key, part);
  }
}
