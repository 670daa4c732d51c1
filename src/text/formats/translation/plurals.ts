import { type MessageFormatElement, parse, TYPE } from '@formatjs/icu-messageformat-parser';

const HAS_CHOICE = /\{\s*[\w.]+\s*,\s*(?:plural|select|selectordinal)\s*,/;
/** The parser calls itself for each level of braces. */
const MAX_MESSAGE_LENGTH = 10_000;

/** Some text, or a choice between several wordings. */
export type MessagePart = string | MessagePart[][];

const flattened = (parts: readonly MessagePart[]): string =>
  parts.map((part) => (typeof part === 'string' ? part : part.map(flattened).join(' '))).join('');

/** A message that is one choice has a line for each wording. In any other, the wordings stand side by side. */
export function linesOfMessage(parts: readonly MessagePart[]): string[] {
  const [only, ...others] = parts.filter((part) => typeof part !== 'string' || /\S/.test(part));
  return Array.isArray(only) && others.length === 0 ? only.flatMap(linesOfMessage) : [flattened(parts)];
}

function partOf(element: MessageFormatElement): MessagePart {
  if (element.type === TYPE.plural || element.type === TYPE.select)
    return Object.values(element.options).map(({ value }) => value.map(partOf));
  if (element.type === TYPE.pound) return '#';
  return element.type === TYPE.literal ? element.value : `{${element.value}}`;
}

/** The words of a message in ICU's syntax, without that syntax. Any other text is given as it stands. */
export function withoutPluralSyntax(text: string): string[] {
  if (text.length > MAX_MESSAGE_LENGTH || !text.includes('{') || !HAS_CHOICE.test(text)) return [text];
  try {
    return linesOfMessage(
      parse(text, { ignoreTag: true, requiresOtherClause: false, shouldParseSkeletons: false }).map(partOf),
    );
  } catch {
    return [text];
  }
}
