import type { DocumentBuilder } from '../office/document-builder.js';
import { checkBound } from '../office/refusals.js';
import type { XmlElement, XmlVisitor } from '../office/xml/walk.js';
import { INLINE_CODES } from './read-xliff.js';
import { writeUnit } from './units.js';

const primaryOf = (language: string): string | undefined => language.split(/[-_]/)[0];

/** The source text of a translation memory. Where it names no source language, that is the first of each unit. */
export class TmxVisitor implements XmlVisitor {
  language: string | undefined;
  private variants: { language: string; text: string }[] = [];

  constructor(private readonly builder: DocumentBuilder) {}

  open(element: XmlElement): void {
    const { name } = element;
    const sourceLanguage = element.get('srclang') ?? this.language;
    if (name === 'header') this.language = sourceLanguage;
    else if (name === 'prop' || name === 'note') element.skip();
    else if (name === 'tu') element.onClose(() => this.endUnit(sourceLanguage?.toLowerCase() ?? ''));
    else if (name === 'tuv') {
      const language = (element.get('xml:lang') ?? element.get('lang') ?? '').toLowerCase();
      checkBound('definitions', this.variants.push({ language, text: '' }));
    } else if (name === 'sub' || element.get('type') === 'lb') {
      this.text(' ', 'seg');
      element.onClose(() => this.text(' ', 'seg'));
    }
  }

  text(text: string, parent: string): void {
    const variant = this.variants.at(-1);
    if (!variant || parent === 'tu' || parent === 'tuv' || INLINE_CODES.test(parent)) return;
    variant.text += text;
    checkBound('text', variant.text.length);
  }

  private endUnit(wanted: string): void {
    const variants = this.variants.splice(0).filter(({ text }) => /\S/.test(text));
    const source =
      variants.find(({ language }) => language === wanted) ??
      variants.find(({ language }) => primaryOf(language) === primaryOf(wanted)) ??
      variants[0];
    if (source)
      writeUnit(this.builder, [{ text: source.text, state: variants.length > 1 ? 'translated' : 'untranslated' }]);
  }
}
