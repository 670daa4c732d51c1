import type { Conversion } from '../conversion.js';
import { checkBound } from '../refusals.js';
import type { XmlElement, XmlVisitor } from '../xml/walk.js';
import type { OdfStyles } from './styles.js';
import { OdfTable } from './tables.js';

const UNSEEN = new Set(
  `office:annotation annotation office:forms office:binary-data office:event-listeners office:scripts text:tracked-changes
   table:tracked-changes table:content-validations table:dde-links text:note-citation text:ruby-text text:number
   text:script text:index-title-template`.split(/\s+/),
);
const RUNNING_CLASSES = new Set(['header', 'footer', 'date-time']);

/** Paragraphs, tables, notes and shapes, which are the same in all three formats. */
export class OdfContent implements XmlVisitor {
  private state = { inParagraph: false, isHidden: false, isRaised: false, isTitle: false };
  private table: OdfTable | undefined;
  private alt = '';

  constructor(
    private readonly conversion: Conversion,
    private readonly styles: OdfStyles,
  ) {}

  open(element: XmlElement): void {
    const { name } = element;
    const { out } = this.conversion;
    if (name === 'text:p' || name === 'text:h') this.openParagraph(element);
    else if (UNSEEN.has(name)) element.skip();
    else if (name === 'text:span') this.openSpan(element);
    else if (this.state.isHidden) return;
    else if (name === 'text:s') {
      // One space parts words as well as many.
      out.text(' ');
    } else if (name === 'text:tab') out.text(' ');
    else if (name === 'text:line-break') out.lineBreak();
    else if (name === 'text:section' && element.get('text:display') === 'none') element.skip();
    else if (name === 'text:section' && element.get('text:is-hidden') === 'true') element.skip();
    else if (name === 'text:hidden-text' && element.get('text:is-hidden') === 'true') element.skip();
    else if (name === 'text:hidden-paragraph' && element.get('text:is-hidden') === 'true') element.skip(1);
    else if (name === 'text:note') this.openAside(element);
    else if (name === 'svg:desc' || name === 'svg:title') element.onClose(() => this.endAlt());
    else if (name === 'table:table') this.openTable(element);
    else if (name.startsWith('table:')) this.table?.open(element);
    else if (name.startsWith('draw:') && name !== 'draw:page') this.openShape(element);
  }

  text(text: string, parent: string): void {
    if (this.state.isHidden) return;
    if (parent === 'svg:desc' || parent === 'svg:title') {
      this.alt += text;
      checkBound('text', this.alt.length);
    } else if (this.state.inParagraph && parent !== 'text:ruby') this.conversion.out.text(text, this.state.isRaised);
  }

  private change(element: XmlElement, changes: Partial<OdfContent['state']>): void {
    const outer = this.state;
    this.state = { ...outer, ...changes };
    element.onClose(() => {
      this.state = outer;
    });
  }

  private hides(element: XmlElement, family: string): boolean {
    return this.styles.get(`${family} ${element.get('text:style-name')}`, 'isHidden') ?? this.state.isHidden;
  }

  private openSpan(element: XmlElement): void {
    const isRaised = this.styles.get(`text ${element.get('text:style-name')}`, 'isRaised') ?? this.state.isRaised;
    this.change(element, { isHidden: this.hides(element, 'text'), isRaised });
  }

  private openParagraph(element: XmlElement): void {
    const { out } = this.conversion;
    if (element.name === 'text:h' || this.state.isTitle) out.heading(Number(element.get('text:outline-level')));
    element.onClose(out.endParagraph);
    if (element.above(1) === 'table:table-cell') this.table?.noteParagraph();
    this.change(element, { inParagraph: true, isRaised: false, isHidden: this.hides(element, 'paragraph') });
  }

  private openAside(element: XmlElement): void {
    if (!this.state.inParagraph) return;
    element.onClose(this.conversion.out.aside());
    this.change(element, { inParagraph: false });
  }

  private openTable(element: XmlElement): void {
    const outer = this.table;
    this.table = new OdfTable(this.conversion.out);
    element.onClose(this.conversion.out.block('table'));
    element.onClose(() => {
      this.table = outer;
    });
  }

  private openShape(element: XmlElement): void {
    const { conversion } = this;
    const { name } = element;
    const role = element.get('presentation:class') ?? '';
    const isPrompt = element.get('presentation:placeholder') === 'true';
    if (isPrompt || role === 'page-number' || ['none', 'printer'].includes(element.get('draw:display') ?? '')) {
      element.skip();
      return;
    }
    if (name === 'draw:image') conversion.pictures++;
    if (name === 'draw:object' || name === 'draw:object-ole') {
      conversion.lacks('an embedded object, such as a chart or formula');
      element.skip();
    }
    this.openAside(element);
    if (role === 'title') this.change(element, { isTitle: true });
    else if (RUNNING_CLASSES.has(role)) element.onClose(conversion.part('footer', true));
  }

  private endAlt(): void {
    this.conversion.out.image(this.alt);
    this.alt = '';
  }
}
