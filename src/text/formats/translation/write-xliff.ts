import { escapedForXhtml, MarkupBuffer } from '../office/markup-buffer.js';

/** Marks a file whose sources are text alone, whatever they look like. */
export const OWN_PRODUCT = 'wordwire';

export interface SourceFile {
  name: string;
  language: string | null;
  segments: string[];
}

/** XLIFF 1.2, with no targets yet. */
export function xliffOf(files: readonly SourceFile[]): string {
  const xml = new MarkupBuffer();
  let id = 0;
  xml.add(
    '<?xml version="1.0" encoding="UTF-8"?>\n<xliff version="1.2" xmlns="urn:oasis:names:tc:xliff:document:1.2">\n',
  );
  // The standard asks for at least one file.
  for (const { name, language, segments } of files.length > 0 ? files : [{ name: '', language: null, segments: [] }]) {
    const about = `original="${escapedForXhtml(name)}" source-language="${escapedForXhtml(language ?? 'und')}"`;
    xml.add(`<file ${about} datatype="plaintext" product-name="${OWN_PRODUCT}"><body>\n`);
    for (const segment of segments)
      xml.add(`<trans-unit id="${++id}"><source>${escapedForXhtml(segment)}</source></trans-unit>\n`);
    xml.add('</body></file>\n');
  }
  return `${xml}</xliff>\n`;
}
