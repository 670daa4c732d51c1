import type { DocumentBuilder } from '../office/document-builder.js';
import { checkBound } from '../office/refusals.js';
import type { XmlElement, XmlVisitor } from '../office/xml/walk.js';
import { type SourceText, writeUnit } from './units.js';
import { OWN_PRODUCT } from './write-xliff.js';

/** Their content is the markup of the original file, but for a `sub` inside them. */
export const INLINE_CODES = /^(?:bpt|ept|it|ph|ut)$/;
const NOT_THE_UNIT = /^(?:header|alt-trans|seg-source|matches|glossary|originalData|notes?|bin-unit|changeTrack)$/;
const NOT_TRANSLATED = /^(?:new|needs-translation|initial)$/;
const PARTS_WORDS = /^(?:lb|pb|x-tab|xlf:[lp]b|\s+)$/;

/** The source text of XLIFF 1.2 or 2. */
export class XliffVisitor implements XmlVisitor {
  language: string | undefined;
  private isTranslatable = true;
  private isOwn = false;
  private sources: SourceText[] = [];
  private segment = { source: '', hasTarget: false, isInitial: false };
  private side: 'source' | 'target' | undefined;

  constructor(private readonly builder: DocumentBuilder) {}

  open(element: XmlElement): void {
    const { name } = element;
    this.language ??= element.get('srcLang') ?? element.get('source-language');
    if (NOT_THE_UNIT.test(name)) element.skip();
    else if (this.side) this.openInline(element);
    else this.openStructure(element);
  }

  text(text: string, parent: string): void {
    if (INLINE_CODES.test(parent)) return;
    if (this.side === 'target') this.segment.hasTarget ||= /\S/.test(text);
    if (this.side !== 'source') return;
    this.segment.source += text;
    checkBound('text', this.segment.source.length);
  }

  private openStructure(element: XmlElement): void {
    const { name } = element;
    if (name === 'file') this.isOwn = element.get('product-name') === OWN_PRODUCT;
    const [outer, translate] = [this.isTranslatable, element.get('translate')];
    if (translate) {
      this.isTranslatable = translate !== 'no';
      element.onClose(() => (this.isTranslatable = outer));
    }
    this.segment.isInitial ||= NOT_TRANSLATED.test(element.get('state') ?? '');
    if (name === 'unit' || name === 'trans-unit')
      element.onClose(() => writeUnit(this.builder, this.sources.splice(0), !this.isOwn));
    if (name === 'segment' || name === 'ignorable' || name === 'trans-unit') element.onClose(() => this.endSegment());
    if (name !== 'source' && name !== 'target') return;
    this.side = name;
    element.onClose(() => (this.side = undefined));
  }

  private openInline(element: XmlElement): void {
    const meanings = ['ctype', 'subType', 'equiv', 'equiv-text'].map((attribute) => element.get(attribute) ?? '');
    if (element.name === 'sub') element.onClose(() => this.text(' ', ''));
    if (['sub', 'cp'].includes(element.name) || meanings.some((meaning) => PARTS_WORDS.test(meaning)))
      this.text(' ', '');
  }

  private endSegment(): void {
    const { source, hasTarget, isInitial } = this.segment;
    const state = !this.isTranslatable ? 'notranslate' : hasTarget && !isInitial ? 'translated' : 'untranslated';
    checkBound('definitions', this.sources.push({ text: source, state }));
    this.segment = { source: '', hasTarget: false, isInitial: false };
  }
}
