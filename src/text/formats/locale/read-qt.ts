import { walkXmlText, type XmlElement } from '../office/xml/walk.js';
import { entryUnit, type Unit, type UnitVisitor } from '../translation/units.js';

const OBSOLETE = /^(?:vanished|obsolete)$/;
const FORMS = /^(?:numerusform|lengthvariant)$/;

/** The `.ts` files of Qt Linguist. */
export function readQt(xml: string, visit: UnitVisitor): void {
  let languages: Pick<Unit, 'language' | 'targetLanguage'> = {};
  let message = { source: '', target: '', forms: [] as string[], type: '' };
  function endMessage(): void {
    const { source, target, forms, type } = message;
    if (OBSOLETE.test(type)) return;
    visit(
      entryUnit(source, { targets: forms.length > 0 ? forms : [target], isDraft: type === 'unfinished' }, languages),
    );
  }
  function open(element: XmlElement): void {
    const { name } = element;
    if (name === 'TS') languages = { language: element.get('sourcelanguage'), targetLanguage: element.get('language') };
    else if (name === 'translation') message.type = element.get('type') ?? '';
    else if (FORMS.test(name) && element.above(1) === 'translation') message.forms.push('');
    else if (name === 'message') {
      message = { source: '', target: '', forms: [], type: '' };
      element.onClose(endMessage);
    }
  }
  walkXmlText(xml, 'Qt translation file', {
    open,
    text(text, parent) {
      if (parent === 'source') message.source += text;
      else if (parent === 'translation') message.target += text;
      else if (FORMS.test(parent)) message.forms.push((message.forms.pop() ?? '') + text.trim());
    },
  });
}
