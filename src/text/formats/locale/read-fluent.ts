import { type Expression, type Pattern, parse } from '@fluent/syntax';
import { linesOfMessage, type MessagePart } from '../translation/plurals.js';
import { sourceUnit, type UnitVisitor } from '../translation/units.js';

/** A placeholder is one word, however it is spaced. */
function partOf(expression: Expression): MessagePart {
  if (expression.type === 'SelectExpression') return expression.variants.map(({ value }) => partsOf(value));
  if (expression.type === 'Placeable') return partOf(expression.expression);
  if (expression.type === 'StringLiteral' || expression.type === 'NumberLiteral')
    return String(expression.parse().value);
  return `{${expression.id.name}}`;
}

const partsOf = ({ elements }: Pattern): MessagePart[] =>
  elements.map((element) => (element.type === 'TextElement' ? element.value : partOf(element.expression)));

/** Fluent's messages with their attributes, and its terms, whose attributes are only grammar. */
export function readFluent(text: string, visit: UnitVisitor, lacks: (what: string) => void): void {
  for (const entry of parse(text, { withSpans: false }).body) {
    if (entry.type === 'Junk') lacks('entries whose syntax is broken');
    if (entry.type !== 'Message' && entry.type !== 'Term') continue;
    const attributes = entry.type === 'Message' ? entry.attributes : [];
    for (const { value } of [entry, ...attributes])
      for (const line of value ? linesOfMessage(partsOf(value)) : []) visit(sourceUnit(line));
  }
}
