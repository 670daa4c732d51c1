import { checkBound } from '../office/refusals.js';
import { walkXmlText, type XmlElement, type XmlVisitor } from '../office/xml/walk.js';
import { isBreakCode } from './inline-codes.js';
import { type Piece, type Segment, sourceOf, translates, type Unit, type UnitVisitor } from './units.js';
import { OWN_PRODUCT } from './write-xliff.js';
import { XliffContent } from './xliff-content.js';
import { type Marks, withMarksOf } from './xliff-states.js';

const UNIT = /^(?:trans-)?unit$/;
/** Whatever else a unit has, such as notes, matches and earlier versions, is not its text. */
const IN_UNIT = /^(?:source|seg-source|target|segment|ignorable|seg-defs|seg|originalData|data)$/;
const SIDES = ['source', 'seg-source', 'target'] as const;

/** A PO file's header becomes a unit when the file is converted. */
const hasNoText = (element: XmlElement): boolean =>
  element.name === 'bin-unit' || element.get('restype') === 'x-gettext-domain-header';

type Sides = Partial<Record<(typeof SIDES)[number], XliffContent>>;

/** XLIFF 1.2 and 2, also as Trados, memoQ and Phrase write it. */
export class XliffVisitor implements XmlVisitor {
  private file: Omit<Unit, 'segments'> = {};
  private isTranslatable = true;
  private unit: Unit | undefined;
  private sides: Sides = {};
  private content: XliffContent | undefined;
  private marks: Marks = {};
  private readonly marksBySegment = new Map<string, Marks>();
  private readonly breakIds = new Set<string>();
  /** The markup that a code stands for, while that is read. */
  private definition: string | undefined;

  constructor(private readonly visit: UnitVisitor) {}

  open(element: XmlElement): void {
    const { name } = element;
    if (this.content) this.content.open(element);
    else if (this.definition !== undefined) return;
    else if (name === 'tag' || (name === 'data' && this.unit)) this.openDefinition(element);
    else if (this.unit ? !IN_UNIT.test(name) : hasNoText(element)) element.skip();
    else this.openStructure(element);
  }

  text(text: string, parent: string): void {
    this.content?.text(text, parent);
    if (this.definition !== undefined && this.definition.length < 2000 && /^(?:ph|data)$/.test(parent))
      this.definition += text;
  }

  private openDefinition(element: XmlElement): void {
    const id = element.get('id') ?? '';
    this.definition = '';
    element.onClose(() => {
      if (isBreakCode(this.definition ?? '')) checkBound('definitions', this.breakIds.add(id).size);
      else this.breakIds.delete(id);
      this.definition = undefined;
    });
  }

  private openStructure(element: XmlElement): void {
    const { name } = element;
    if (name === 'xliff' || name === 'file') this.openFile(element);
    const [outer, translate] = [this.isTranslatable, element.get('translate')];
    if (translate) {
      this.isTranslatable = translate !== 'no';
      element.onClose(() => (this.isTranslatable = outer));
    }
    if (UNIT.test(name)) this.openUnit(element);
    else if (name === 'segment' || name === 'ignorable') this.openSegment(element);
    // Trados writes a space in an id as `_x0020_` in the text, and as it is here.
    else if (name === 'seg')
      this.marksBySegment.set(element.get('id')?.replaceAll(' ', '_x0020_') ?? '', withMarksOf(element, {}));
    const side = this.unit && SIDES.find((known) => known === name);
    if (!side) return;
    if (side === 'target') this.marks = withMarksOf(element, this.marks);
    this.content = this.sides[side] = new XliffContent(this.breakIds);
    element.onClose(() => (this.content = undefined));
  }

  private openFile(element: XmlElement): void {
    this.breakIds.clear();
    this.file = {
      language: element.get('srcLang') ?? element.get('source-language') ?? this.file.language,
      targetLanguage: element.get('trgLang') ?? element.get('target-language') ?? this.file.targetLanguage,
      isPlain: element.get('product-name') === OWN_PRODUCT,
    };
  }

  private openUnit(element: XmlElement): void {
    // These tools make a unit of each sentence.
    const isSegmented = this.file.isPlain || Boolean(element.get('mq:status') ?? element.get('m:confirmed'));
    const unit: Unit = { ...this.file, segments: [], isSegmented };
    [this.unit, this.marks] = [unit, withMarksOf(element, {})];
    element.onClose(() => {
      this.takeSides(unit);
      this.unit = undefined;
      this.visit(unit);
    });
  }

  private openSegment(element: XmlElement): void {
    const { unit, marks } = this;
    if (!unit) return;
    unit.isSegmented = true;
    this.marks = withMarksOf(element, marks);
    element.onClose(() => {
      this.takeSides(unit);
      this.marks = marks;
    });
  }

  private takeSides(unit: Unit): void {
    const { source, 'seg-source': segmented, target } = this.sides;
    const add = (pieces: Piece[], translated: Piece[] | undefined, marks: Marks | undefined): void =>
      checkBound(
        'definitions',
        unit.segments.push(this.segmentOf(pieces, sourceOf({ pieces: translated ?? [] }), marks)),
      );
    if (segmented?.segments.size) {
      unit.isSegmented = true;
      const whole = target?.segments.size ? undefined : target?.pieces;
      for (const [id, pieces] of segmented.segments)
        add(pieces, target?.segments.get(id) ?? whole, this.marksBySegment.get(id));
    } else if (source) add(source.pieces, target?.pieces, undefined);
    this.sides = {};
    this.marksBySegment.clear();
  }

  private segmentOf(pieces: Piece[], target: string, own: Marks | undefined): Segment {
    const { isLocked, isConfirmed } = own ?? this.marks;
    const isTranslation = translates(target, sourceOf({ pieces }));
    // A name may well be confirmed as it stands.
    const isDone = isConfirmed === undefined ? isTranslation : isConfirmed && /\S/.test(target);
    const isSettled = isDone || isLocked || this.marks.isLocked;
    const translation = { language: this.file.targetLanguage, text: target, isDraft: !isSettled };
    return {
      pieces,
      state: !this.isTranslatable ? 'notranslate' : isSettled ? 'translated' : 'untranslated',
      translations: isDone || isTranslation ? [translation] : [],
    };
  }
}

export const readXliff = (xml: string, visit: UnitVisitor): void => walkXmlText(xml, 'XLIFF', new XliffVisitor(visit));
