import { walkXmlText } from '../office/xml/walk.js';
import { type Piece, sourceUnit, type UnitVisitor } from '../translation/units.js';
import { unescaped } from './escapes.js';

const LIST = /^(?:plurals|string-array)$/;
const REFERENCE = /^\s*[@?][\w.:]+\/[\w.]+\s*$/;
const BARE_QUOTE = /(?<!\\)"/g;

/** Android's strings, plurals and arrays of strings. */
export function readAndroid(xml: string, visit: UnitVisitor): void {
  let pieces: Piece[] | undefined;
  function endString(): void {
    const written = pieces ?? [];
    pieces = undefined;
    if (!REFERENCE.test(written[0]?.text ?? ''))
      visit(sourceUnit(written.map((piece) => ({ ...piece, text: unescaped(piece.text.replace(BARE_QUOTE, '')) }))));
  }
  function add(text: string, isProtected: boolean): void {
    const last = pieces?.at(-1);
    if (last?.isProtected === isProtected) last.text += text;
    else pieces?.push({ text, isProtected });
  }
  walkXmlText(xml, 'file of strings', {
    open(element) {
      const { name } = element;
      if (pieces) return name === 'br' || name === 'li' ? add(' ', false) : undefined;
      if ((element.get('translatable') ?? element.get('translate')) === 'false') return element.skip();
      if (name !== 'string' && !(name === 'item' && LIST.test(element.above(1) ?? ''))) return;
      pieces = [];
      element.onClose(endString);
    },
    // `xliff:g` marks what must not be translated.
    text: (text, parent) => add(text, parent === 'g'),
  });
}
