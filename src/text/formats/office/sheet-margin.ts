import type { Conversion } from './conversion.js';

/** Stands for the page number in a sheet's header or footer. */
export const PAGE_NUMBER_MARK = '\ufffc';

/** Leaves out a bare "Page 1", in any language, which spreadsheets add to every sheet unasked. */
export function writeSheetMargin(conversion: Conversion, tag: string, lines: string[]): void {
  const close = conversion.part(tag, true);
  for (const line of lines) {
    const text = line.replaceAll(PAGE_NUMBER_MARK, ' ').trim();
    if (!line.includes(PAGE_NUMBER_MARK) || /\s/.test(text)) conversion.out.paragraph(text);
  }
  close();
}
