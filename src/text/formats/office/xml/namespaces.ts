/** Each is the path under both the transitional and the strict address. */
const OOXML = {
  w: 'wordprocessingml/main',
  p: 'presentationml/main',
  x: 'spreadsheetml/main',
  a: 'drawingml/main',
  c: 'drawingml/chart',
  dgm: 'drawingml/diagram',
  pic: 'drawingml/picture',
  wp: 'drawingml/wordprocessingDrawing',
  xdr: 'drawingml/spreadsheetDrawing',
  r: 'officeDocument/relationships',
  m: 'officeDocument/math',
};
const MICROSOFT = 'http://schemas.microsoft.com/office';
const ODF = 'urn:oasis:names:tc:opendocument:xmlns';

const PREFIXES = new Map<string, string>([
  ...Object.entries(OOXML).flatMap(([prefix, path]): [string, string][] => [
    [`http://schemas.openxmlformats.org/${path.replace('/', '/2006/')}`, prefix],
    [`http://purl.oclc.org/ooxml/${path}`, prefix],
  ]),
  ...['office', 'text', 'table', 'style', 'presentation', 'manifest', 'chart'].map((name): [string, string] => [
    `${ODF}:${name}:1.0`,
    name,
  ]),
  [`${ODF}:drawing:1.0`, 'draw'],
  [`${ODF}:svg-compatible:1.0`, 'svg'],
  [`${ODF}:xsl-fo-compatible:1.0`, 'fo'],
  ['urn:org:documentfoundation:names:experimental:office:xmlns:loext:1.0', 'loext'],
  ['http://schemas.openxmlformats.org/markup-compatibility/2006', 'mc'],
  [`${MICROSOFT}/word/2010/wordprocessingShape`, 'wps'],
  [`${MICROSOFT}/word/2010/wordprocessingGroup`, 'wpg'],
  [`${MICROSOFT}/word/2010/wordprocessingCanvas`, 'wpc'],
  [`${MICROSOFT}/drawing/2010/main`, 'a14'],
  ['urn:schemas-microsoft-com:vml', 'v'],
  ['urn:schemas-microsoft-com:office:office', 'o'],
  ['http://purl.org/dc/elements/1.1/', 'dc'],
  ['http://www.w3.org/1999/xlink', 'xlink'],
  ['MQXliff', 'mq'],
  ['http://www.memsource.com/mxlf/2.0', 'm'],
]);

/** Newer charts, and slicers. What stands in for them is a notice for old programs. */
const NEWER_GRAPHICS = /^http:\/\/schemas\.microsoft\.com\/office\/drawing\/[\d/]+(?:chartex|(?:time)?slicer)$/;

const MAX_CACHED_NAMES = 2000;

/** Gives names their customary prefix, whichever the file uses. A name in an unknown namespace gets none. */
export class NamespaceScope {
  private readonly bound = new Map<string, string | undefined>();
  private readonly shadowed: { depth: number; prefix: string; was: string | undefined }[] = [];
  private readonly names = new Map<string, string>();

  enter(attributes: Record<string, string>, depth: number): void {
    for (const key in attributes) {
      if (key !== 'xmlns' && !key.startsWith('xmlns:')) continue;
      const prefix = key.slice('xmlns:'.length);
      const was = this.bound.get(prefix);
      const address = attributes[key] ?? '';
      const now = PREFIXES.get(address) ?? (NEWER_GRAPHICS.test(address) ? 'cx' : undefined);
      if (now === was) continue;
      this.shadowed.push({ depth, prefix, was });
      this.bind(prefix, now);
    }
  }

  leave(depth: number): void {
    for (let last = this.shadowed.at(-1); last?.depth === depth; last = this.shadowed.at(-1)) {
      this.shadowed.pop();
      this.bind(last.prefix, last.was);
    }
  }

  knows(prefix: string): boolean {
    return this.bound.has(prefix);
  }

  nameOf(written: string): string {
    let name = this.names.get(written);
    if (name !== undefined) return name;
    const colon = written.indexOf(':');
    const prefix = this.bound.get(written.slice(0, Math.max(colon, 0)));
    name = prefix ? `${prefix}:${written.slice(colon + 1)}` : written.slice(colon + 1);
    if (this.names.size < MAX_CACHED_NAMES) this.names.set(written, name);
    return name;
  }

  private bind(prefix: string, to: string | undefined): void {
    if (to) this.bound.set(prefix, to);
    else this.bound.delete(prefix);
    this.names.clear();
  }
}
