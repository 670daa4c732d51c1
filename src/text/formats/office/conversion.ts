import { DocumentBuilder } from './document-builder.js';
import { quotedName } from './refusals.js';
import type { ZipArchive } from './zip/archive.js';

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

/** A document in a ZIP file, on its way to XHTML. */
export class Conversion extends DocumentBuilder {
  constructor(readonly archive: ZipArchive) {
    super();
  }

  /** Whether the entry is there. If not, the result warns of it. */
  expects(path: string | undefined, kind: string): path is string {
    if (path !== undefined && this.archive.has(path)) return true;
    this.lacks(path ? `the missing ${kind} ${quotedName(path)}` : `a missing ${kind}`);
    return false;
  }
}
