import type { Amounts, Box } from './box.js';
import { addPlace } from './features.js';
import { boxAround, type Landmarks } from './landmarks.js';
import type { Line } from './line.js';
import type { Outline } from './outline.js';
import { ALL_FEATURES, OWN_FEATURES, type Rows } from './rows.js';

const LEVELS = 4;
const NEIGHBOURS = [-2, -1, 1, 2];
/** How much of a running mean is kept from one line to the next. */
const MEMORY = 0.75;

function sumUpGuesses({ lines, boxes }: Outline, groups: Amounts[], guesses: Float32Array): void {
  for (const box of boxes) box.likely = 0;
  for (const group of groups) group.likely = 0;
  lines.forEach((line, index) => {
    line.likely = line.length * (guesses[index] as number);
    line.box.likely += line.likely;
    (groups[index] as Amounts).likely += line.likely;
  });
  for (const { parent, likely } of reversed(boxes)) if (parent) parent.likely += likely;
}

function* reversed<T>(items: T[]): Generator<T> {
  for (let at = items.length - 1; at >= 0; at--) yield items[at] as T;
}

/** For each line, the mean guess of those that come before it when walking by `step`. */
function runningMeans(lines: Line[], step: 1 | -1): Float32Array {
  const means = new Float32Array(lines.length);
  let [likely, length] = [0, 1];
  for (let at = step > 0 ? 0 : lines.length - 1; at >= 0 && at < lines.length; at += step) {
    const line = lines[at] as Line;
    means[at] = likely / length;
    likely = likely * MEMORY + line.likely;
    length = length * MEMORY + line.length;
  }
  return means;
}

/** For each line, the sums of the lines from its heading to the next. */
function sectionsOf(lines: Line[]): { likely: number; length: number; heading: number }[] {
  let section = { likely: 0, length: 0, heading: 0 };
  return lines.map((line, index) => {
    if (line.headings) section = { likely: 0, length: 0, heading: index };
    section.likely += line.likely;
    section.length += line.length;
    return section;
  });
}

/** Adds what the first guess says of each line's surroundings: main text keeps together. */
export function describeContexts(
  rows: Rows,
  outline: Outline,
  { groups, copies }: Landmarks,
  guesses: Float32Array,
): void {
  const { lines, boxes, root } = outline;
  sumUpGuesses(outline, groups, guesses);
  const fit = (box: Box): number => box.likely / (box.length + root.likely);
  const best = boxes.reduce((one, other) => (fit(other) > fit(one) ? other : one), root);
  const [before, after, sections] = [runningMeans(lines, 1), runningMeans(lines, -1), sectionsOf(lines)];
  let likelyBefore = 0;
  lines.forEach((line, index) => {
    const [group = line, section] = [groups[index], sections[index]];
    rows.moveTo(index, OWN_FEATURES);
    rows
      .add(guesses[index] ?? 0)
      .add(before[index] ?? 0)
      .add(after[index] ?? 0);
    rows.add(Math.min(before[index] ?? 0, after[index] ?? 0));
    for (const offset of NEIGHBOURS) rows.add(guesses[index + offset] ?? 0);
    for (let [level, box] = [0, boxAround(line)]; level < LEVELS; level++, box = box.outer ?? box)
      rows.addShare(box.likely, box.length).addShare(box.likely, root.likely);
    rows.addShare(group.likely, group.length).addShare(group.likely, root.likely);
    rows.addShare(section?.likely ?? 0, section?.length ?? 0).add(guesses[section?.heading ?? index] ?? 0);
    rows.add(guesses[copies[index]?.first ?? index] ?? 0);
    addPlace(rows, line, index, best);
    rows.add(fit(best)).addShare(best.likely, best.length).add(root.likely).addShare(root.likely, root.length);
    rows
      .addShare(likelyBefore, root.likely)
      .addShare(line.length, root.likely)
      .add(root.likely - likelyBefore - line.likely);
    rows.expectAt(index, ALL_FEATURES);
    likelyBefore += line.likely;
  });
}
