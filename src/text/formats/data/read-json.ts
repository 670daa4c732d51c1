import { escapedForXhtml, MarkupBuffer } from '../office/markup-buffer.js';
import { withoutPluralSyntax } from '../translation/plurals.js';
import { withoutTags } from '../translation/units.js';

const BETWEEN_VALUES = /[\s{}[\],:]+|\/\/.*|\/\*[\s\S]*?\*\//y;
const LITERAL = /-?\d[\d.eE+-]*|true|false|null/y;
const BEFORE_VALUE = /\s*:/y;
const BACKSLASH = 0x5c;

function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0];
}

/** A regular expression would run out of stack on a long one. */
function stringAt(json: string, start: number): string | undefined {
  if (json[start] !== '"') return undefined;
  for (let at = start + 1; at < json.length; at += json.charCodeAt(at) === BACKSLASH ? 2 : 1)
    if (json[at] === '"') return json.slice(start, at + 1);
  return undefined;
}

function decoded(quoted: string): string {
  try {
    return JSON.parse(quoted);
  } catch {
    return quoted.slice(1, -1);
  }
}

/**
 * XHTML with a line for each key and value, as they are written. JSON Lines and comments are taken too. What is no
 * JSON is given as it stands.
 */
export function jsonToXhtml(json: string, withKeys: boolean): string {
  const markup = new MarkupBuffer();
  for (let at = 0; at < json.length; ) {
    const [quoted, literal] = [stringAt(json, at), matchAt(LITERAL, json, at)];
    const token = quoted ?? literal ?? matchAt(BETWEEN_VALUES, json, at);
    if (token === undefined) return `<pre>${escapedForXhtml(json)}</pre>`;
    at += token.length;
    if (literal) markup.add(`${literal}\n`);
    if (!quoted) continue;
    const text = withoutPluralSyntax(decoded(quoted)).join(' ');
    const line = escapedForXhtml((text.includes('</') ? withoutTags(text) : text).replace(/[\n\r]+/g, ' '));
    if (matchAt(BEFORE_VALUE, json, at) === undefined) markup.add(`${line}\n`);
    else if (withKeys) markup.add(`<b translate="no">${line}</b>\n`);
  }
  return `<pre>${markup}</pre>`;
}
