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
  baseWordsIn: (language: string | null) => BaseWords,
): PackedForms {
  const parts = partsOf(table.comparable(text), table, runs);
  return { runs, parts: parts.map((part) => packPart(part, table, baseWordsIn(part.language))) };
}

/** An index that can also place a term that the page does not have. `known` is what an earlier one packed. */
export async function formIndexOf(
  page: { text: string; table: WordTable; runs(): Promise<LanguageRun[]> },
  known?: PackedForms,
): Promise<FormIndex> {
  const runs = known?.runs ?? (await page.runs());
  const byLanguage = new Map<string | null, BaseWords>();
  for (const language of new Set(runs.map(({ language }) => language)))
    byLanguage.set(language, await baseWordsOf(language));
  const baseWordsIn = (language: string | null): BaseWords => byLanguage.get(language) as BaseWords;
  return new FormIndex(page.table, known ?? packForms(page.text, page.table, runs, baseWordsIn), baseWordsIn);
}
