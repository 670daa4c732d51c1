import { isMap, isScalar, parseDocument, visit as visitNodes } from 'yaml';
import { sourceUnit, type UnitVisitor } from '../translation/units.js';

const LOCALE = /^([a-z]{2,3})(?:[-_][A-Za-z\d]{2,8})*$/;
/** Ruby's symbols, such as the `:day` in the order of a date. */
const SYMBOL = /^:[\w.]+$/;

function isLocale(key: unknown): boolean {
  const language = LOCALE.exec(String(key))?.[1];
  return (
    language !== undefined &&
    new Intl.DisplayNames('en', { type: 'language', fallback: 'none' }).of(language) !== undefined
  );
}

/** The reader of a YAML file whose top keys are all locales, if it is one. Of several, the source is English or the first. */
export function railsReaderOf(text: string): ((visit: UnitVisitor) => void) | undefined {
  const { contents, errors } = parseDocument(text, { uniqueKeys: false });
  const locales = errors.length === 0 && isMap(contents) ? contents.items : [];
  const source = locales.find(({ key }) => String(key) === 'en') ?? locales[0];
  const strings = source?.value;
  if (!isMap(strings) || !locales.every(({ key }) => isLocale(key))) return undefined;
  return (visit) =>
    visitNodes(strings, (place, node) => {
      if (place !== 'key' && isScalar(node) && typeof node.value === 'string' && !SYMBOL.test(node.value))
        visit(sourceUnit(node.value, String(source?.key)));
    });
}
