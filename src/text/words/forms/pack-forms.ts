import { type LanguagePart, type LanguageRun, partsOf } from '../language-runs.js';
import { packTable, rankByCount } from '../table/pack-table.js';
import { tabulate } from '../table/tabulate.js';
import { Vocabulary } from '../table/vocabulary.js';
import { SPELLING_MARK, type WordTable } from '../table/word-table.js';
import { baseWordsOf } from './base-words.js';
import { type BaseWords, comparableForForms, FormIndex, type PackedForms, type PackedPart } from './form-index.js';

/** Past a page's commonest so many words, each is its own lemma. */
const MAX_LEMMATISED = 200_000;

function packPart({ language, table }: LanguagePart, page: WordTable, baseWords: BaseWords): PackedPart {
  const { kind } = baseWords;
  const bases = new Vocabulary();
  const counts: number[] = [];
  const spellings = new Map<number, string>();
  const likeliestIds = new Int32Array(table.distinctWords);
  const isSpelled = new Set<number>();
  const [linkedIds, linkedRows]: [number[], number[]] = [[], []];
  // Rows come in order of count.
  for (let row = 0; row < table.distinctWords; row++) {
    const { key, word, count } = table.entry(row);
    const all = kind === 'lemmas' && row >= MAX_LEMMATISED ? [key] : baseWords.basesOf(key, table);
    for (const [rank, base] of all.entries()) {
      const id = bases.idOfKey(base);
      counts[id] = (counts[id] ?? 0) + count;
      linkedIds.push(id);
      linkedRows.push(row);
      if (rank > 0) continue;
      likeliestIds[row] = id;
      if (isSpelled.size < isSpelled.add(id).size && word !== base) spellings.set(id, SPELLING_MARK + word);
    }
  }

  const rowsById = new Int32Array(counts.length);
  for (const [row, id] of rankByCount(counts).entries()) rowsById[id] = row;
  const rowOf = (id: number): number => rowsById[id] ?? 0;
  return {
    language,
    kind,
    wordTable: table === page ? undefined : table.bytes,
    baseTable: packTable(bases, counts, spellings),
    likeliest: likeliestIds.map(rowOf),
    ...grouped(linkedIds.map(rowOf), linkedRows, counts.length),
  };
}

/** A counting sort of the words' rows by their bases' rows. */
function grouped(baseRows: number[], wordRows: number[], bases: number): Pick<PackedPart, 'members' | 'memberStarts'> {
  const memberStarts = new Int32Array(bases + 1);
  for (const row of baseRows) (memberStarts[row + 1] as number)++;
  for (let row = 0; row < bases; row++) (memberStarts[row + 1] as number) += memberStarts[row] ?? 0;
  const [members, free] = [new Int32Array(wordRows.length), memberStarts.slice()];
  for (const [link, row] of baseRows.entries()) members[(free[row] as number)++] = wordRows[link] ?? 0;
  return { members, memberStarts };
}

export function packForms(
  original: string,
  page: WordTable,
  runs: LanguageRun[],
  baseWordsIn: (language: string | null) => BaseWords,
): PackedForms {
  const tabulated = page.comparable(original);
  const text = comparableForForms(tabulated, runs);
  const parts = partsOf(text, text === tabulated ? page : tabulate(text, page.hasDotlessI), runs);
  return { runs, parts: parts.map((part) => packPart(part, page, baseWordsIn(part.language))) };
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
