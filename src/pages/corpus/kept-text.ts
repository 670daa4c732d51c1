import type { MarkupFacts } from '../../text/analysis/text-analysis.js';
import type { PackedForms } from '../../text/words/forms/form-index.js';

/** The text of a page that a site count has kept. */
export interface KeptText extends MarkupFacts {
  uri: string;
  language: string | null;
  declaredLanguage: string | null;
  doubtfulHyphens?: string[] | undefined;
  packedText: Uint8Array;
  /** These two are made anew where they are missing. */
  table?: Uint8Array | undefined;
  forms?: PackedForms | undefined;
}
