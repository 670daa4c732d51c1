import type { Conversion } from '../conversion.js';
import type { XmlElement, XmlVisitor } from '../xml/walk.js';
import { DrawingVisitor } from './drawing.js';
import type { Relationships } from './relationships.js';
import { isToggledOn } from './values.js';
import { WordFields } from './word-fields.js';
import { headingOfOutline, isRaisedBy, type WordStyles } from './word-styles.js';

const BLOCKS = new Map([
  ['w:tbl', 'table'],
  ['w:tr', 'tr'],
  ['w:tc', 'td'],
]);

/** A soft hyphen is left out, so that its word stays whole. */
const CHARACTERS = new Map([
  ['w:tab', ' '],
  ['w:ptab', ' '],
  ['w:sym', ' '],
  ['w:noBreakHyphen', '-'],
]);

/** Ruby readings, a control's own formatting, and the properties from before a tracked change. */
const UNSEEN = /^w:(?:rt|sdtPr|sdtEndPr|\w+Change)$/;

/** The text of Word's body, or of a note, header or footer. */
export class WordStory implements XmlVisitor {
  private readonly drawing: DrawingVisitor;
  private paragraph: { style?: string; joinsNext?: boolean } = {};
  private isHiddenRun = false;
  private isRaisedRun = false;
  private readonly fields = new WordFields();

  constructor(
    private readonly conversion: Conversion,
    private readonly styles: WordStyles,
    links: Relationships,
  ) {
    this.drawing = new DrawingVisitor(conversion, links);
  }

  get isShown(): boolean {
    return !this.isHiddenRun && !this.fields.isInCode;
  }

  open(element: XmlElement): void {
    const { name } = element;
    const { out } = this.conversion;
    const parent = element.above(1);
    const block = BLOCKS.get(name);
    if (name === 'w:r' || name === 'm:r') this.openRun(element);
    else if (name === 'w:p') this.openParagraph(element);
    else if (UNSEEN.test(name)) element.skip();
    else if (parent === 'w:rPr' || parent === 'w:pPr') this.readProperty(element);
    else if (name === 'w:del' || name === 'w:moveFrom') element.skip(parent === 'w:trPr' ? 2 : 0);
    else if (name === 'w:cellDel') element.skip(2);
    else if (name === 'w:fldChar') this.markField(element.get('w:fldCharType'));
    else if (parent === 'w:ddList') this.fields.readDropDown(element);
    else if (block) element.onClose(out.block(block));
    else if (parent === 'w:r' && name !== 'w:rPr' && name !== 'w:instrText' && !this.isShown) element.skip();
    else if (name === 'w:br' || name === 'w:cr') out.lineBreak();
    else if (parent === 'w:r' && CHARACTERS.has(name)) out.text(CHARACTERS.get(name) ?? '');
    else if (name === 'w:txbxContent' || name === 'a:txBody') element.onClose(out.aside());
    else if (name === 'w:altChunk') this.conversion.lacks('content embedded in another format (altChunk)');
    else if (name === 'w:subDoc') this.conversion.lacks('a linked subdocument');
    else if (name === 'v:textpath') this.writeWordArt(element.get('string') ?? '');
    else if (name === 'v:shape') out.image(element.get('alt'));
    else this.drawing.open(element);
  }

  text(text: string, parent: string): void {
    if (parent === 'w:instrText') this.fields.addCode(text);
    if (!this.isShown) return;
    if (parent === 'w:t') this.conversion.out.text(text, this.isRaisedRun);
    else this.drawing.text(text, parent);
  }

  finish(): void {
    if (this.fields.isInCode) this.conversion.lacks('the text after a field that never ends');
  }

  private openParagraph(element: XmlElement): void {
    const outer = this.paragraph;
    this.paragraph = {};
    element.onClose(() => {
      if (!this.paragraph.joinsNext) this.conversion.out.endParagraph();
      this.paragraph = outer;
    });
  }

  private openRun(element: XmlElement): void {
    const outer = this.isHiddenRun;
    this.isRaisedRun = false;
    this.isHiddenRun = this.styles.get(this.paragraph.style, 'isHidden') ?? false;
    element.onClose(() => {
      this.isHiddenRun = outer;
    });
  }

  private readProperty(element: XmlElement): void {
    const { name } = element;
    let heading: number | undefined;
    if (element.above(2) === 'w:pPr') {
      // These are of the paragraph's mark. Where that is deleted, the paragraph runs on into the next.
      if (name === 'w:del' || name === 'w:moveFrom') this.paragraph.joinsNext = true;
    } else if (name === 'w:pStyle') {
      this.paragraph.style = element.get('w:val');
      heading = this.styles.get(this.paragraph.style, 'heading');
    } else if (name === 'w:outlineLvl') heading = headingOfOutline(element.get('w:val'));
    else if (name === 'w:framePr') this.paragraph.joinsNext ||= (element.get('w:dropCap') ?? 'none') !== 'none';
    else if (element.above(2) !== 'w:r' && element.above(2) !== 'm:r') return;
    else if (name === 'w:vanish') this.isHiddenRun = isToggledOn(element);
    else if (name === 'w:rStyle') {
      this.isHiddenRun = this.styles.get(element.get('w:val'), 'isHidden') ?? this.isHiddenRun;
      this.isRaisedRun = this.styles.get(element.get('w:val'), 'isRaised') ?? this.isRaisedRun;
    } else this.isRaisedRun = isRaisedBy(element) ?? this.isRaisedRun;
    if (heading) this.conversion.out.heading(heading);
  }

  private markField(type: string | undefined): void {
    const shown = this.fields.mark(type);
    if (this.isShown) this.conversion.out.text(shown);
  }

  private writeWordArt(text: string): void {
    const close = this.conversion.out.aside();
    this.conversion.out.paragraph(text);
    close();
  }
}
