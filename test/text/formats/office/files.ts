import { strToU8, zipSync } from 'fflate';

export type Entries = Record<string, string | Uint8Array>;
export interface Properties {
  title?: string;
  language?: string;
}

const OOXML = 'http://schemas.openxmlformats.org';
const ODF = 'urn:oasis:names:tc:opendocument:xmlns';
const DC = 'xmlns:dc="http://purl.org/dc/elements/1.1/"';
export const NS = `xmlns:w="${OOXML}/wordprocessingml/2006/main" xmlns:p="${OOXML}/presentationml/2006/main"
  xmlns="${OOXML}/spreadsheetml/2006/main" xmlns:a="${OOXML}/drawingml/2006/main" xmlns:c="${OOXML}/drawingml/2006/chart"
  xmlns:dgm="${OOXML}/drawingml/2006/diagram" xmlns:wp="${OOXML}/drawingml/2006/wordprocessingDrawing"
  xmlns:r="${OOXML}/officeDocument/2006/relationships" xmlns:mc="${OOXML}/markup-compatibility/2006"
  xmlns:wps="http://schemas.microsoft.com/office/word/2010/wordprocessingShape"`;
export const ODF_NS = ['office', 'text', 'table', 'style', 'presentation', 'manifest']
  .map((name) => `xmlns:${name}="${ODF}:${name}:1.0"`)
  .concat(`xmlns:draw="${ODF}:drawing:1.0" xmlns:svg="${ODF}:svg-compatible:1.0"`)
  .join(' ');

const escaped = (text: string) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
const each = <Item>(items: Item[], write: (item: Item, index: number) => string) => items.map(write).join('');
const dublinCore = ({ title = '', language = '' }: Properties) =>
  `<metadata ${DC}><dc:title>${escaped(title)}</dc:title><dc:language>${language}</dc:language></metadata>`;

export function zipOf(entries: Entries, level: 0 | 1 = 1): Uint8Array {
  const files = Object.entries(entries).map(([name, data]) => [name, typeof data === 'string' ? strToU8(data) : data]);
  return zipSync(Object.fromEntries(files), { level, mtime: new Date(2020, 0, 1) });
}

/** A link's id is its target. */
export function linksOf(links: [type: string, target: string][]): string {
  const link = ([type, target]: [string, string]) =>
    `<Relationship Id="${target}" Type="${OOXML}/officeDocument/2006/relationships/${type}" Target="${target}"/>`;
  return `<Relationships xmlns="${OOXML}/package/2006/relationships">${each(links, link)}</Relationships>`;
}

/** The type of each further part is its name less digits and ending: `header2.xml` is a header. */
function ooxmlEntries(main: string, xml: string, parts: Record<string, string>, properties: Properties): Entries {
  const [folder, name] = main.split('/');
  return {
    '[Content_Types].xml': `<Types xmlns="${OOXML}/package/2006/content-types"/>`,
    '_rels/.rels': linksOf([
      ['officeDocument', main],
      ['core-properties', 'docProps/core.xml'],
    ]),
    'docProps/core.xml': dublinCore(properties),
    [main]: xml,
    [`${folder}/_rels/${name}.rels`]: linksOf(Object.keys(parts).map((part) => [part.replace(/\d*\.xml/, ''), part])),
    ...Object.fromEntries(Object.entries(parts).map(([part, content]) => [`${folder}/${part}`, content])),
  };
}

export const run = (text: string, style = '') => `<w:r><w:rPr>${style}</w:rPr><w:t>${escaped(text)}</w:t></w:r>`;
export const wordParagraph = (text: string) => `<w:p>${run(text)}</w:p>`;
export const docxEntries = (body: string, parts: Record<string, string> = {}, properties: Properties = {}) =>
  ooxmlEntries('word/document.xml', `<w:document ${NS}><w:body>${body}</w:body></w:document>`, parts, properties);
export const docxOf = (paragraphs: string[], properties: Properties = {}) =>
  zipOf(docxEntries(each(paragraphs, wordParagraph), {}, properties));

export const shape = (text: string, type = 'body') =>
  `<p:sp><p:nvSpPr><p:nvPr><p:ph type="${type}"/></p:nvPr></p:nvSpPr><p:txBody><a:p><a:r><a:t>${escaped(text)}</a:t></a:r></a:p></p:txBody></p:sp>`;
export const slide = (shapes: string, attributes = '') =>
  `<p:sld ${NS} ${attributes}><p:cSld><p:spTree>${shapes}</p:spTree></p:cSld></p:sld>`;
export function pptxEntries(slides: string[], properties: Properties = {}): Entries {
  // Numbered backwards, as the order must come from the list.
  const parts = Object.fromEntries(slides.map((xml, index) => [`slide${slides.length - index}.xml`, xml]));
  const list = each(Object.keys(parts), (id) => `<p:sldId r:id="${id}"/>`);
  const xml = `<p:presentation ${NS}><p:sldIdLst>${list}</p:sldIdLst></p:presentation>`;
  return ooxmlEntries('ppt/presentation.xml', xml, parts, properties);
}
export function pptxOf(slides: string[][], properties: Properties = {}): Uint8Array {
  const xml = slides.map((texts) => slide(each(texts, (text) => shape(text))));
  return zipOf(pptxEntries(xml, properties));
}

export function xlsxEntries(sheet: string, parts: Record<string, string> = {}, properties: Properties = {}): Entries {
  const xml = `<workbook ${NS}><sheets><sheet r:id="worksheet1.xml"/><sheet state="hidden" r:id="worksheet1.xml"/></sheets></workbook>`;
  const all = { 'worksheet1.xml': `<worksheet ${NS}>${sheet}</worksheet>`, ...parts };
  return ooxmlEntries('xl/workbook.xml', xml, all, properties);
}
export function xlsxOf(rows: string[][], properties: Properties = {}): Uint8Array {
  const cell = (text: string) => `<c t="inlineStr"><is><t>${escaped(text)}</t></is></c>`;
  const data = each(rows, (row) => `<row>${each(row, cell)}</row>`);
  return zipOf(xlsxEntries(`<sheetData>${data}</sheetData>`, {}, properties));
}

export const odfParagraph = (text: string) => `<text:p>${escaped(text)}</text:p>`;
export function odfEntries(kind: string, body: string, styles = '', properties: Properties = {}): Entries {
  return {
    mimetype: `application/vnd.oasis.opendocument.${kind}`,
    'META-INF/manifest.xml': `<manifest:manifest ${ODF_NS}/>`,
    'meta.xml': dublinCore(properties),
    'styles.xml': `<office:document-styles ${ODF_NS}>${styles}</office:document-styles>`,
    'content.xml': `<office:document-content ${ODF_NS}><office:body><office:${kind}>${body}</office:${kind}></office:body></office:document-content>`,
  };
}
export const odtOf = (paragraphs: string[], properties: Properties = {}) =>
  zipOf(odfEntries('text', each(paragraphs, odfParagraph), '', properties));
export const frame = (text: string, attributes = '') =>
  `<draw:frame ${attributes}><draw:text-box>${odfParagraph(text)}</draw:text-box></draw:frame>`;
export function odpOf(slides: string[][], properties: Properties = {}): Uint8Array {
  const body = each(slides, (texts) => `<draw:page>${each(texts, (text) => frame(text))}</draw:page>`);
  return zipOf(odfEntries('presentation', body, '', properties));
}
export function odsOf(rows: string[][], properties: Properties = {}): Uint8Array {
  const cell = (text: string) => `<table:table-cell>${odfParagraph(text)}</table:table-cell>`;
  const body = each(rows, (row) => `<table:table-row>${each(row, cell)}</table:table-row>`);
  return zipOf(odfEntries('spreadsheet', `<table:table>${body}</table:table>`, '', properties));
}

export function epubEntries(bodies: string[], properties: Properties = {}): Entries {
  const item = (_: string, n: number) =>
    `<item id="c${n}" href="text/part%20${n}.xhtml" media-type="application/xhtml+xml"/>`;
  const chapter = (body: string) =>
    `<html xmlns="http://www.w3.org/1999/xhtml"><head><title>unseen</title></head><body>${body}</body></html>`;
  return {
    mimetype: 'application/epub+zip',
    'META-INF/container.xml': '<container><rootfiles><rootfile full-path="OPS/book.opf"/></rootfiles></container>',
    'OPS/book.opf': `<package xmlns="http://www.idpf.org/2007/opf">${dublinCore(properties)}
      <manifest>${bodies.map(item).reverse().join('')}</manifest>
      <spine>${each(bodies, (_, n) => `<itemref idref="c${n}"/>`)}</spine></package>`,
    ...Object.fromEntries(bodies.map((body, n) => [`OPS/text/part ${n}.xhtml`, chapter(body)])),
  };
}
export function epubOf(chapters: string[][], properties: Properties = {}): Uint8Array {
  const bodies = chapters.map((texts) => each(texts, (text) => `<p>${escaped(text)}</p>`));
  return zipOf(epubEntries(bodies, properties));
}
