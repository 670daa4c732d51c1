import { readArchive } from '../../../../src/text/formats/office/read-archive.js';
import { readPage } from '../../../../src/text/formats/read-page.js';
import { type Entries, zipOf } from './files.js';

/** The document, with the words that the engine finds in all its parts and in its main ones. */
export function read(file: Entries | Uint8Array) {
  const document = readArchive(file instanceof Uint8Array ? file : zipOf(file));
  const markupOf = (parts: typeof document.parts) => parts.map((part) => part.markup).join('');
  const wordsOf = (markup: string) =>
    readPage(Buffer.from(`<html><body>${markup}</body></html>`), 'application/xhtml+xml').text.replace(/\s+/g, ' ');
  const markup = markupOf(document.parts);
  const main = wordsOf(markupOf(document.parts.filter((part) => !part.isRunning)));
  return { ...document, markup, text: wordsOf(markup), main, codes: document.warnings.map(({ code }) => code) };
}
