import { format, isDateFormat, isValidFormat } from 'numfmt';

export interface CellFormat {
  number(value: number): string;
  text(text: string): string;
}

const MAX_CODE_LENGTH = 255;
const DAYS_FROM_1900_TO_1904 = 1462;
const DURATION = /\[[hms]+\]/i;
/** A date out of range shows as a row of #, which is no word. */
const AS_EXCEL = { dateErrorNumber: false, dateSpanLarge: false, overflow: '', fillChar: ' ' };

/** Spreadsheets keep 15 digits. numfmt would show only as many as fit a column of the default width. */
export const GENERAL: CellFormat = {
  number: (value) => String(Number(value.toPrecision(15))).toUpperCase(),
  text: (text) => text,
};

export function cellFormatOf(given: string, is1904: boolean): CellFormat {
  if (/^(?:general|@|)$/i.test(given) || given.length > MAX_CODE_LENGTH || !isValidFormat(given)) return GENERAL;
  const isDate = isDateFormat(given);
  // A code's locale names the months. The separators of numbers are those of whoever opens the file.
  const code = isDate ? given : given.replace(/(?<=\[\$[^\]-]*)-[^\]]*/g, '');
  const days = is1904 && isDate && !DURATION.test(code) ? DAYS_FROM_1900_TO_1904 : 0;
  // A code that repeats a text could make a small workbook huge.
  const repeatsText = (code.split(';').at(-1) ?? '').split('@').length > 2;
  return {
    // Timesheets have negative times.
    number: (value) =>
      isDate && value < 0 ? `-${format(code, days - value, AS_EXCEL)}` : format(code, value + days, AS_EXCEL),
    text: (text) => (repeatsText ? text : format(code, text, AS_EXCEL)),
  };
}
