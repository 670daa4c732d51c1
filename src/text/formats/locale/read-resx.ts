import { walkXmlText } from '../office/xml/walk.js';
import { sourceUnit, type UnitVisitor } from '../translation/units.js';

/** .NET's resources. Those with a type are sizes, icons and the like, and `>>` starts a form designer's own notes. */
export function readResx(xml: string, visit: UnitVisitor): void {
  let value = '';
  walkXmlText(xml, 'file of resources', {
    open(element) {
      if (element.above(1) !== 'root') return;
      const isString = /^System\.String\b/.test(element.get('type') ?? 'System.String') && !element.get('mimetype');
      if (element.name !== 'data' || !isString || element.get('name')?.startsWith('>>')) return element.skip();
      value = '';
      element.onClose(() => visit(sourceUnit(value)));
    },
    text(text, parent) {
      if (parent === 'value') value += text;
    },
  });
}
