import type { Warning } from '../warning.js';

export type OfficeFormat = 'DOCX' | 'PPTX' | 'XLSX' | 'ODT' | 'ODP' | 'ODS' | 'EPUB' | 'DOC' | 'RTF' | 'IDML';
type TranslationFormat = 'XLIFF' | 'TMX' | 'PO' | 'LOCALE' | 'SRT' | 'VTT';
export type ConvertedFormat = OfficeFormat | TranslationFormat;

/** A stretch of a document, as the content of an XHTML body. */
export interface DocumentPart {
  markup: string;
  /** A header, footer or the like, which `scope: MAIN` leaves out. */
  isRunning?: boolean;
}

/** A document as simple XHTML, for the same engine as any page. */
export interface ConvertedDocument {
  format: ConvertedFormat;
  /** From its properties. It is not counted, as no reader sees it. */
  title: string | null;
  /** As a BCP 47 tag. */
  language: string | null;
  /** For a bilingual file that names it. */
  targetLanguage?: string | null;
  parts: DocumentPart[];
  warnings: Warning[];
}
