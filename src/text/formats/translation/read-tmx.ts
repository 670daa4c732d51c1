import { checkBound } from '../office/refusals.js';
import { walkXmlText, type XmlElement, type XmlVisitor } from '../office/xml/walk.js';
import { INLINE_CODES, isBreak, isBreakCode } from './inline-codes.js';
import type { UnitVisitor } from './units.js';

const primaryOf = (language: string): string | undefined => language.split(/[-_]/)[0];

/** Where a memory names no source language, that is the first of each unit. */
class TmxVisitor implements XmlVisitor {
  private language: string | undefined;
  private variants: { language: string; text: string }[] = [];
  private code = '';

  constructor(private readonly visit: UnitVisitor) {}

  open(element: XmlElement): void {
    const { name } = element;
    const sourceLanguage = element.get('srclang') ?? this.language;
    if (name === 'header') this.language = sourceLanguage;
    else if (name === 'prop' || name === 'note') element.skip();
    else if (name === 'tu') element.onClose(() => this.endUnit(sourceLanguage?.toLowerCase() ?? ''));
    else if (name === 'tuv') {
      const language = (element.get('xml:lang') ?? element.get('lang') ?? '').toLowerCase();
      checkBound('definitions', this.variants.push({ language, text: '' }));
    } else if (name === 'sub' || (name !== 'seg' && isBreak(element))) {
      this.text(' ', 'seg');
      element.onClose(() => this.text(' ', 'seg'));
    } else if (INLINE_CODES.test(name)) {
      this.code = '';
      element.onClose(() => isBreakCode(this.code) && this.text(' ', 'seg'));
    }
  }

  text(text: string, parent: string): void {
    const variant = this.variants.at(-1);
    if (!variant || parent === 'tu' || parent === 'tuv') return;
    if (INLINE_CODES.test(parent)) this.code += text;
    else variant.text += text;
    checkBound('text', variant.text.length + this.code.length);
  }

  private endUnit(wanted: string): void {
    const variants = this.variants.splice(0).filter(({ text }) => /\S/.test(text));
    const source =
      variants.find(({ language }) => language === wanted) ??
      variants.find(({ language }) => primaryOf(language) === primaryOf(wanted)) ??
      variants[0];
    if (!source) return;
    const translations = variants.filter((variant) => variant !== source);
    const state = translations.length > 0 ? 'translated' : 'untranslated';
    this.visit({
      language: source.language,
      isSegmented: true,
      segments: [{ pieces: [{ text: source.text }], state, translations }],
    });
  }
}

export const readTmx = (xml: string, visit: UnitVisitor): void => walkXmlText(xml, 'TMX', new TmxVisitor(visit));
