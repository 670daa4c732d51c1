import type { Box } from './box.js';
import type { Line } from './line.js';

/** Adds each line to the boxes around it, and gives those that have any. */
export function sumUp(lines: Line[], boxes: Box[]): Box[] {
  for (const box of boxes) box.firstLine = lines.length;
  lines.forEach((line, index) => {
    line.finish();
    line.box.add(line);
    line.box.firstLine = Math.min(line.box.firstLine, index);
  });
  for (let at = boxes.length - 1; at > 0; at--) {
    const box = boxes[at] as Box;
    const parent = box.parent as Box;
    parent.add(box);
    parent.firstLine = Math.min(parent.firstLine, box.firstLine);
  }
  const filled = boxes.filter((box) => box.lines > 0);
  const twins = new Map<number, number>();
  const keyOf = ({ parent = filled[0] as Box, kind }: Box): number =>
    (Math.imul(parent.firstLine * 128 + parent.depth, 0x9e3779b1) ^ kind) >> 1;
  for (const box of filled) twins.set(keyOf(box), (twins.get(keyOf(box)) ?? 0) + 1);
  for (const box of filled) {
    const { parent } = box;
    box.outer = parent && parent.lines === box.lines ? parent.outer : parent;
    // A wrapper and what it wraps are one thing.
    box.twins = Math.max(twins.get(keyOf(box)) ?? 1, parent?.lines === box.lines ? parent.twins : 1);
  }
  return filled;
}
