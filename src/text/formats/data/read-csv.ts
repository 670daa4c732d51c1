import { CsvError, parse } from 'csv-parse/sync';
import { escapedForXhtml, MarkupBuffer } from '../office/markup-buffer.js';

const DELIMITERS = [',', ';', '\t', '|'];
/** Excel's own way to name the delimiter. */
const NAMED_DELIMITER = /^sep=(.)\r?\n/;
const SAMPLE_LENGTH = 16_384;
/** Selectors refuse a table of more cells, so later rows need no elements. */
const MAX_MARKED_CELLS = 400_000;

/** The one that parts most of the first lines into equally many cells. */
function delimiterOf(text: string, usual: string): string {
  const lines = text
    .slice(0, SAMPLE_LENGTH)
    .replace(/"[^"]*"/g, '')
    .split(/[\r\n]+/, 20)
    .filter(Boolean);
  const scoreOf = (delimiter: string): number => {
    const counts = lines.map((line) => line.split(delimiter).length);
    return counts.filter((count) => count > 1 && count === counts[0]).length;
  };
  return DELIMITERS.reduce((best, delimiter) => (scoreOf(delimiter) > scoreOf(best) ? delimiter : best), usual);
}

function tableOf(text: string, delimiter: string, quote: string | false): string {
  const [table, rest] = [new MarkupBuffer(), new MarkupBuffer()];
  let cells = 0;
  function addRow(row: string[]): null {
    const texts = row.map((cell) => escapedForXhtml(cell).replace(/[\r\n]+/g, ' '));
    if (cells > MAX_MARKED_CELLS) rest.add(`${texts.join('\n')}\n`);
    else table.add(`<tr><td>${texts.join('</td><td>')}</td></tr>`);
    cells += row.length;
    return null;
  }
  const lenient = { relax_quotes: true, relax_column_count: true, skip_empty_lines: true };
  parse(text, { ...lenient, delimiter, quote, record_delimiter: ['\r\n', '\n', '\r'], on_record: addRow });
  return `<table>${table}</table><pre>${rest}</pre>`;
}

/** A table, as the content of an XHTML body. */
export function csvToXhtml(file: string, usualDelimiter: string): string {
  const [line = '', named] = NAMED_DELIMITER.exec(file) ?? [];
  const text = file.slice(line.length);
  const delimiter = named ?? delimiterOf(text, usualDelimiter);
  try {
    return tableOf(text, delimiter, '"');
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    // A quotation mark that is never closed is part of the text.
    return tableOf(text, delimiter, false);
  }
}
