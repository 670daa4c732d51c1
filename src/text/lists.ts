// Lists as people paste them and spreadsheets save them. The web page uses this too.

const DELIMITERS = ['\t', ';', ','];
const WITH_SCHEME = /^https?:\/\/\S/i;
const BARE_ADDRESS =
  /^(?:[\p{L}\p{N}-]+(?:\.[\p{L}\p{N}-]+)*\.\p{L}{2,}|localhost|\d+(?:\.\d+){3})(?::\d+)?(?:[/?#]\S*)?$/u;
const WORD_HEADER =
  /^(?:(?:key|search ?)?(?:words?|terms?|phrases?)|w[oö]rt(?:er)?|(?:such)?begriffe?|mots?(?:[ -]cl[eé]s?)?|termes?|palabras?|t[eé]rminos?|parol[ae])$/i;

/** RFC 4180, leniently. Rows without any text are dropped. */
function rowsOf(text: string, delimiters: string, keepsNumbers = false): string[][] {
  const plain = `[^${delimiters}\\r\\n]*`;
  const unquoted = keepsNumbers ? `${plain}(?:(?<=\\d),(?=\\d)${plain}){0,20}` : plain;
  const cell = new RegExp(` *(?:"([^"]*(?:""[^"]*)*)" *(?=[${delimiters}\\r\\n]|$)|(${unquoted}))([^]|$)`, 'gy');
  const rows: string[][] = [[]];
  for (const [, quoted, bare = '', end = ''] of text.matchAll(cell)) {
    rows.at(-1)?.push((quoted?.replaceAll('""', '"') ?? bare).trim());
    if (/[\r\n]/.test(end)) rows.push([]);
    if (end === '') break;
  }
  return rows.filter((row) => row.some(Boolean));
}

/** The rows of a table, if most lines have the same number of cells, or else each line as one cell. */
function tableOf(given: string): string[][] {
  const [line = '', declared] = /^\ufeff?(?:"?sep=([;,\t|])"?\r?\n)?/i.exec(given) ?? [];
  const text = given.slice(line.length);
  for (const delimiter of declared ? [declared] : DELIMITERS) {
    const rows = rowsOf(text, delimiter);
    const width = rows.at(-1)?.length ?? 0;
    const fitting = rows.filter(({ length }) => length === width).length;
    if (declared || (width > 1 && fitting > 1 && fitting >= 0.6 * rows.length)) return rows;
  }
  return rowsOf(text, '\\t');
}

export const looksLikeAddress = (text: string): boolean => WITH_SCHEME.test(text) || BARE_ADDRESS.test(text);

/**
 * The column with most addresses, from its first address on. What stands there and is none is kept, so that it fails in
 * plain sight. Commas within a line part two addresses only where the second has its scheme.
 */
export function addressesIn(text: string): string[] {
  const rows = tableOf(text);
  const width = rows.reduce((most, { length }) => Math.max(most, Math.min(length, 200)), 0);
  const scoreOf = (cells: string[]): number =>
    cells.reduce((sum, cell) => sum + (WITH_SCHEME.test(cell) ? 2 : Number(looksLikeAddress(cell))), 0);
  const columns = Array.from({ length: width }, (_, column) => rows.map((row) => row[column] ?? ''));
  const [best = []] = columns.sort((a, b) => scoreOf(b) - scoreOf(a));
  const first = best.findIndex(looksLikeAddress);
  return first < 0
    ? []
    : best
        .slice(first)
        .flatMap((cell) => cell.split(/[,;\s] ?(?=https?:\/\/)/))
        .filter(Boolean);
}

/** Every cell, whatever parts them: lines, tabs, commas or semicolons. Quotes keep a phrase with a comma whole, and 1,000 needs none. */
export const termsTyped = (text: string): string[] => [
  ...new Set(rowsOf(text, '\\t,;，、،；', true).flat().filter(Boolean)),
];

/** The same, but only the column under a header such as "word" if there is one. */
export function termsInFile(text: string): { terms: string[]; header: string | undefined } {
  const rows = tableOf(text);
  const top = rows.slice(0, 3).findIndex((row) => row.some((cell) => WORD_HEADER.test(cell)));
  const column = rows[top]?.findIndex((cell) => WORD_HEADER.test(cell)) ?? -1;
  // In a bare list, "word" is a word unless it comes first, or after a title.
  const isHeader =
    top === 0 ||
    (top > 0 && rows.slice(0, top).every((row) => row.filter(Boolean).length === 1 && /\s/.test(row.join(''))));
  const isOneColumn = rows.length > 1 && rows.every(({ length }) => length === 1);
  if (!isHeader && isOneColumn) return { terms: [...new Set(rows.flat())], header: undefined };
  if (!isHeader || rows.length === 1)
    return { terms: termsTyped(text.replace(/^\ufeff?(?:sep=.\r?\n)?/i, '')), header: undefined };
  return { terms: [...new Set(rows.slice(top + 1).flatMap((row) => row[column] || []))], header: rows[top]?.[column] };
}
