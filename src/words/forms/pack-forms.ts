import { type LanguagePart, type LanguageRun, partsOf } from '../language-runs.js';
import { packTable, rankByCount } from '../table/pack-table.js';
import { Vocabulary } from '../table/vocabulary.js';
import { SPELLING_MARK, type WordTable } from '../table/word-table.js';
import { baseWordsOf } from './base-words.js';
import { type BaseWords, FormIndex, type PackedForms, type PackedPart } from './form-index.js';

function packPart(part: LanguagePart, page: WordTable, baseWords: BaseWords): PackedPart {
  const bases = new Vocabulary();
  const counts: number[] = [];
  const spellings = new Map<number, string>();
  const ids = new Int32Array(page.distinctWords).fill(-1);
  for (const [row, base] of baseWords.ofPage(part).entries()) {
    const { key, word, count } = part.table.entry(row);
    const id = bases.idOfKey(base);
    // Rows come in order of count.
    if (id === counts.length && word !== base) spellings.set(id, SPELLING_MARK + word);
    counts[id] = (counts[id] ?? 0) + count;
    ids[part.table === page ? row : page.rowOf(key)] = id;
  }
  const rowsById = new Int32Array(counts.length);
  for (const [row, id] of rankByCount(counts).entries()) rowsById[id] = row;
  const baseRows = new Uint8Array(ids.map((id) => rowsById[id] ?? -1).buffer);
  return { language: part.language, kind: baseWords.kind, baseTable: packTable(bases, counts, spellings), baseRows };
}

export function packForms(
  text: string,
  table: WordTable,
  runs: LanguageRun[],
  baseWordsFor = baseWordsOf,
): PackedForms {
  const parts = partsOf(table.comparable(text), table, runs);
  return { runs, parts: parts.map((part) => packPart(part, table, baseWordsFor(part.language))) };
}

/** One that can also place a term that the page does not have. */
export const openForms = (table: WordTable, packed: PackedForms): FormIndex =>
  new FormIndex(table, packed, baseWordsOf);
