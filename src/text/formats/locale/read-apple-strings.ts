import { damaged } from '../office/refusals.js';
import { sourceUnit, type UnitVisitor } from '../translation/units.js';
import { unescaped } from './escapes.js';

/** A comment, a quoted string, or a bare word or sign. Unrolled, so that a long string takes no stack. */
const TOKEN = /\/\*[\s\S]*?(?:\*\/|$)|\/\/.*|"([^"\\]*(?:\\[\s\S][^"\\]*)*)("?)|[=;]|[^\s"=;/]+/g;

/** Apple's `"key" = "value";`. A key without a value stands for itself. */
export function readAppleStrings(text: string, visit: UnitVisitor): void {
  if (text.startsWith('bplist')) throw damaged('it is compiled. Count the .strings file that it was made from');
  let last: string | undefined;
  for (const [token, quoted, closer] of text.matchAll(TOKEN)) {
    if (closer === '') throw damaged('a string has no closing quotation mark');
    if (token === ';' && last !== undefined) visit(sourceUnit(unescaped(last)));
    if (!token.startsWith('/')) last = token === ';' || token === '=' ? undefined : (quoted ?? token);
  }
}
