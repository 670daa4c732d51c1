import { parseLines } from 'dot-properties';
import { sourceUnit, type UnitVisitor } from '../translation/units.js';

/** Java's properties. */
export function readProperties(text: string, visit: UnitVisitor): void {
  for (const line of parseLines(text)) if (Array.isArray(line)) visit(sourceUnit(line[1] ?? ''));
}
