import type { Warning } from '../../warning.js';
import type { ConvertedDocument, ConvertedFormat, DocumentPart } from '../converted-document.js';
import { OutputBudget } from './markup-buffer.js';
import type { DocumentProperties } from './properties.js';
import { XhtmlWriter } from './xhtml-writer.js';

const MAX_NAMED = 5;

/** One document on its way to XHTML: the parts so far, and what could not be read. */
export class DocumentBuilder {
  readonly budget = new OutputBudget();
  readonly out = new XhtmlWriter(this.budget);
  pictures = 0;
  /** Slides or chapters with a picture and no text. */
  picturePages = 0;
  private readonly parts: DocumentPart[] = [];
  private readonly margins = new Set<string>();
  private readonly unread = new Set<string>();
  private hasBodyText = false;

  /** Makes a part of what is written until the returned function is called. */
  part(tag: string | undefined, isRunning = false): () => void {
    const { visibleWrites } = this.budget;
    const finish = this.out.divert();
    const close = tag ? this.out.block(tag) : undefined;
    return () => {
      close?.();
      const markup = finish();
      if (!markup) return;
      if (tag === 'header' || tag === 'footer') {
        if (this.margins.has(markup)) return;
        this.margins.add(markup);
      }
      if (!isRunning && this.budget.visibleWrites > visibleWrites) this.hasBodyText = true;
      this.parts.push(isRunning ? { markup, isRunning } : { markup });
    };
  }

  /** Watches a slide or chapter, until the returned function is called, for being only a picture. */
  page(): () => void {
    const { pictures } = this;
    const { visibleWrites } = this.budget;
    return () => {
      if (this.pictures > pictures && this.budget.visibleWrites === visibleWrites) this.picturePages++;
    };
  }

  lacks(what: string): void {
    if (this.unread.size <= MAX_NAMED) this.unread.add(what);
  }

  result(format: ConvertedFormat, properties: DocumentProperties): ConvertedDocument {
    const warnings: Warning[] = [];
    if (this.unread.size > 0) {
      const documentParts = [...this.unread].slice(0, MAX_NAMED);
      warnings.push({ code: 'MISSING_PARTS', documentParts, hasMore: this.unread.size > MAX_NAMED });
    }
    const pages = { count: this.picturePages, of: format === 'EPUB' ? 'chapters' : 'slides' } as const;
    const pictures = this.hasBodyText ? pages.count > 0 && pages : this.pictures > 0 && 'body';
    if (pictures) warnings.push({ code: 'NO_TEXT_LAYER', pictures });
    return { format, ...properties, parts: this.parts, warnings };
  }
}
