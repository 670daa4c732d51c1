import { fold } from '../fold.js';
import type { SoughtTerm } from '../matching/phrases.js';
import { forEachWord } from '../splitting/split-words.js';
import { packTable, rankByCount } from '../table/pack-table.js';
import { Vocabulary } from '../table/vocabulary.js';
import { SPELLING_MARK, WordTable } from '../table/word-table.js';
import { countFromTable } from '../terms.js';
import { stemmerLanguageOf, stemOf } from './stemmers.js';

/** A `FormIndex` on its way between threads. */
export interface PackedForms {
  language: string | null;
  /** A word table of the stems, each spelled as its commonest form. */
  stemTable: Uint8Array;
  /** For each row of the page's table, the row of its stem, in 32 bits. */
  stemRows: Uint8Array;
}

export function packForms(table: WordTable, language: string | null): PackedForms {
  const stems = new Vocabulary('');
  const isOnPage = (key: string): boolean => table.count(key) > 0;
  const counts: number[] = [];
  const spellings = new Map<number, string>();
  const stemIds = new Int32Array(table.distinctWords).map((_, row) => {
    const { key, word, count } = table.entry(row);
    const stem = stemOf(key, language, isOnPage);
    const id = stems.idOfKey(stem);
    // Rows come in order of count.
    if (id === counts.length && word !== stem) spellings.set(id, SPELLING_MARK + word);
    counts[id] = (counts[id] ?? 0) + count;
    return id;
  });
  const rowsById = new Int32Array(counts.length);
  for (const [row, id] of rankByCount(counts).entries()) rowsById[id] = row;
  const stemRows = new Uint8Array(stemIds.map((id) => rowsById[id] ?? 0).buffer);
  return { language, stemTable: packTable(stems, counts, spellings), stemRows };
}

/** The words of a page, grouped by their stems. */
export class FormIndex {
  readonly stems: WordTable;
  private readonly stemRows: Int32Array;

  constructor(
    private readonly table: WordTable,
    readonly packed: PackedForms,
  ) {
    this.stems = new WordTable(packed.stemTable);
    this.stemRows = new Int32Array(packed.stemRows.buffer, packed.stemRows.byteOffset, table.distinctWords);
  }

  get hasStemmer(): boolean {
    return stemmerLanguageOf(this.packed.language) !== undefined;
  }

  /** The count of all forms of a folded term, or undefined when it takes a search of the text. */
  count(key: string): number | undefined {
    const row = this.table.rowOf(key);
    if (row >= 0) return this.stems.countAt(this.stemRows[row] ?? 0);
    const target = this.targetOf(key);
    return target.isWord ? this.stems.count(target.key) : undefined;
  }

  /** A folded term with each of its words as its stem. */
  targetOf(key: string): SoughtTerm {
    if (countFromTable(this.table, key) !== undefined) return { key: this.stemOf(key), isWord: true };
    let [stemmed, reached, isWhole] = ['', 0, false];
    forEachWord(key, (start, end) => {
      stemmed += key.slice(reached, start) + this.stemOf(key.slice(start, end));
      isWhole = end - start === key.length;
      reached = end;
    });
    return { key: stemmed + key.slice(reached), isWord: isWhole && this.stems.count(stemmed) > 0 };
  }

  /** A function from each word of the page's text to its stem. */
  stemOfWritten(): (written: string) => string {
    const known = new Array<string | undefined>(this.stems.distinctWords);
    return (written) => {
      const row = this.stemRows[this.table.rowOf(fold(written))] ?? 0;
      known[row] ??= this.stems.entry(row).key;
      return known[row];
    };
  }

  private stemOf(key: string): string {
    return stemOf(key, this.packed.language, (other) => this.table.count(other) > 0);
  }
}
