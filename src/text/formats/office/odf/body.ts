import type { OfficeFormat } from '../../converted-document.js';
import type { Conversion } from '../conversion.js';
import { checkBound } from '../refusals.js';
import type { XmlElement, XmlVisitor } from '../xml/walk.js';
import { OdfContent } from './content.js';
import type { OdfStyles } from './styles.js';

const FORMATS = new Map<string, OfficeFormat>([
  ['office:text', 'ODT'],
  ['office:presentation', 'ODP'],
  ['office:spreadsheet', 'ODS'],
]);

/** Divides content.xml into parts, and notes which master pages it uses. */
export class OdfBody implements XmlVisitor {
  format: OfficeFormat | undefined;
  readonly masterPages = new Set<string>();
  private readonly content: OdfContent;
  private readonly footers = new Map<string | undefined, string>();
  private footerName: string | undefined;
  private endSlide: (() => void) | undefined;

  constructor(
    private readonly conversion: Conversion,
    private readonly styles: OdfStyles,
  ) {
    this.content = new OdfContent(conversion, styles);
  }

  open(element: XmlElement): void {
    const { name } = element;
    const parent = element.above(1);
    if (parent === 'office:body') {
      this.format ??= FORMATS.get(name);
      if (this.format === 'ODT') element.onClose(this.conversion.part(undefined));
      else if (!this.format) element.skip();
    } else if (!this.format) this.styles.observe(element);
    else if (name === 'draw:page' && parent === 'office:presentation') this.openSlide(element);
    else if (name === 'presentation:notes' && parent === 'draw:page') {
      this.endSlide?.();
      element.onClose(this.conversion.part('section', true));
    } else if (name === 'presentation:footer-decl') this.footerName = element.get('presentation:name');
    else if (name === 'table:table' && parent === 'office:spreadsheet') this.openSheet(element);
    else {
      if (this.format === 'ODT' && (name === 'text:p' || name === 'text:h')) {
        this.usePage(`paragraph ${element.get('text:style-name')}`, this.masterPages.size === 0 && 'Standard');
      } else if (name === 'table:table') this.usePage(`table ${element.get('table:style-name')}`, false);
      this.content.open(element);
    }
  }

  text(text: string, parent: string): void {
    if (parent === 'presentation:footer-decl') {
      const footer = (this.footers.get(this.footerName) ?? '') + text;
      checkBound('text', footer.length);
      checkBound('definitions', this.footers.set(this.footerName, footer).size);
    } else this.content.text(text, parent);
  }

  private usePage(style: string, otherwise: string | false): void {
    const page = this.styles.get(style, 'masterPage') || otherwise;
    if (page) this.masterPages.add(page);
  }

  private openSheet(element: XmlElement): void {
    const style = `table ${element.get('table:style-name')}`;
    if (this.styles.get(style, 'isHidden')) element.skip();
    else {
      this.usePage(style, 'Default');
      element.onClose(this.conversion.part('section'));
      this.content.open(element);
    }
  }

  private openSlide(element: XmlElement): void {
    const { conversion } = this;
    const style = `drawing-page ${element.get('draw:style-name')}`;
    if (this.styles.get(style, 'isHidden')) {
      element.skip();
      return;
    }
    const footerName = element.get('presentation:use-footer-name');
    if (this.footers.has(footerName) && this.styles.get(style, 'showsFooter') !== false) {
      const close = conversion.part('footer', true);
      conversion.out.paragraph(this.footers.get(footerName) ?? '');
      close();
      this.footers.delete(footerName);
    }
    // The notes are inside the slide's element, but their part comes after the slide's.
    const endPage = conversion.page();
    const endPart = conversion.part('section');
    this.endSlide = () => {
      this.endSlide = undefined;
      endPart();
      endPage();
    };
    element.onClose(() => this.endSlide?.());
  }
}
