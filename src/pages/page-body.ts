import { crc32 } from 'node:zlib';
import { copyOf, forEachSlice } from '../base/main-thread.js';
import type { PageHints } from '../text/formats/html/page-survey.js';
import type { Format } from '../text/formats/read-page.js';
import type { Warning } from '../text/warning.js';
import { WordTable } from '../text/words/table/word-table.js';
import type { View } from './view.js';

/*
 * Stored format. Numbers are 32 bits wide and little-endian.
 *
 *   CRC-32 of everything after it, length of the summary, the summary as JSON, then the sections,
 *   each starting at a multiple of 8: the HTML, and for each view its text and its word table.
 *
 * The HTML, or the document, is as the site sent it and the text is UTF-8; both are packed with Brotli.
 */
const SUMMARY_AT = 8;

/** Memory is reserved for a body that is larger than this. */
export const LARGE_BODY_BYTES = 2 ** 20;

export interface Description {
  /** The version of the counting rules that made the texts and tables. */
  rules: number;
  /** In bytes, before packing. */
  htmlSize: number;
  format: Format;
  title: string | null;
  encoding: string;
  declaredLanguage: string | null;
  hints?: PageHints | undefined;
}

export interface CountedText {
  packedText: Uint8Array;
  /** In UTF-16 units, before packing. */
  textSize: number;
  table: WordTable;
  warnings: Warning[];
  pageStarts?: number[] | undefined;
}

interface Summary extends Description {
  htmlLength: number;
  /** `scope` is a view's `textKey`. */
  scopes: {
    scope: string;
    textLength: number;
    textSize?: number;
    tableLength: number;
    warnings: Warning[];
    pageStarts?: number[];
  }[];
}

const aligned = (offset: number): number => Math.ceil(offset / 8) * 8;
const bufferOf = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

/** All that is kept of a page's content, read in place from one block of bytes. */
export class PageBody {
  readonly description: Description;
  readonly packedHtml: Uint8Array;
  private readonly sections = new Map<string, Omit<CountedText, 'table'> & { tableBytes: Uint8Array }>();
  private readonly texts = new Map<string, CountedText>();

  constructor(readonly bytes: Uint8Array) {
    const view = bufferOf(bytes);
    let at = SUMMARY_AT + view.readUInt32LE(4);
    const { htmlLength, scopes, ...description }: Summary = JSON.parse(view.toString('utf8', SUMMARY_AT, at));
    const take = (length: number): Uint8Array => {
      at = aligned(at) + length;
      return bytes.subarray(at - length, at);
    };
    this.description = description;
    this.packedHtml = take(htmlLength);
    for (const { scope, textLength, textSize = description.htmlSize, tableLength, ...notes } of scopes) {
      this.sections.set(scope, { packedText: take(textLength), textSize, tableBytes: take(tableLength), ...notes });
    }
  }

  static pack(description: Description, packedHtml: Uint8Array, texts: [viewKey: string, CountedText][]): Uint8Array {
    const scopes = texts.map(([scope, { packedText, textSize, table, warnings, pageStarts }]) => ({
      scope,
      textLength: packedText.length,
      textSize,
      tableLength: table.bytes.length,
      warnings,
      pageStarts,
    }));
    const summary = Buffer.from(
      JSON.stringify({ ...description, htmlLength: packedHtml.length, scopes } satisfies Summary),
    );
    const parts = [summary, packedHtml, ...texts.flatMap(([, { packedText, table }]) => [packedText, table.bytes])];
    const bytes = new Uint8Array(parts.reduce((length, part) => length + aligned(part.length), SUMMARY_AT));
    let at = SUMMARY_AT;
    for (const part of parts) {
      bytes.set(part, at);
      at += aligned(part.length);
    }
    bufferOf(bytes).writeUInt32LE(summary.length, 4);
    bufferOf(bytes).writeUInt32LE(crc32(bytes.subarray(4)), 0);
    return bytes;
  }

  /** Opens bytes that come from a store. Undefined when they are damaged. */
  static async open(stored: Uint8Array): Promise<PageBody | undefined> {
    if (stored.length <= SUMMARY_AT) return undefined;
    let checksum = 0;
    await forEachSlice(stored.subarray(4), (slice) => {
      checksum = crc32(slice, checksum);
    });
    if (checksum !== bufferOf(stored).readUInt32LE(0)) return undefined;
    // A view could be misaligned, and would keep all of a driver's larger buffer alive.
    return new PageBody(stored.length === stored.buffer.byteLength ? stored : await copyOf(stored));
  }

  /** Whether its HTML is not what a reader sees, so that it takes a browser to count it. */
  get isShell(): boolean {
    return this.sections.get('PAGE')?.warnings.some(({ code }) => code === 'SCRIPT_SHELL') ?? false;
  }

  has(view: View): boolean {
    return this.sections.has(view.textKey);
  }

  /** Tables are opened late: one made under other rules may have another layout. */
  countedText({ textKey: key }: View): CountedText {
    let text = this.texts.get(key);
    if (text) return text;
    const section = this.sections.get(key);
    if (!section) throw new Error(`Expected a page that was read for the view ${key}`);
    const { tableBytes, ...rest } = section;
    text = { ...rest, table: new WordTable(tableBytes) };
    this.texts.set(key, text);
    return text;
  }
}
