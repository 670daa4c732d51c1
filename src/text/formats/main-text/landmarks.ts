import { Amounts, type Box, Within } from './box.js';
import type { Line } from './line.js';
import type { Outline } from './outline.js';

/** What is known of a whole page, against which each line is placed. */
export interface Landmarks {
  /** The box with the most prose close below it: an article's body, if there is one. */
  core: Box;
  /** The place of the heading that names the page, or -1. */
  headline: number;
  inMain: number;
  inArticles: number;
  /** For each line, the lines that are marked up as it is, and those with its text. */
  groups: Amounts[];
  copies: Copies[];
}

interface Copies {
  count: number;
  first: number;
}

export const boxAround = ({ box }: Line): Box => (box.lines > 1 ? box : (box.outer ?? box));

export function isInTitle({ text }: Line, title: string): boolean {
  return text.length >= 10 && text.length <= 300 && title.includes(text.slice(0, 40));
}

function coreOf({ lines, boxes, root }: Outline): Box {
  for (const box of boxes) box.nearProse = 0;
  for (const line of lines) {
    const box = boxAround(line);
    const prose = line.box.within & (Within.Nav | Within.Footer | Within.Aside) ? line.prose / 4 : line.prose;
    const weighted = prose / (1 + Math.exp(-line.box.nameSum));
    box.nearProse += weighted;
    if (box.outer) box.outer.nearProse += weighted / 2;
    if (box.outer?.outer) box.outer.outer.nearProse += weighted / 4;
  }
  return boxes.reduce((best, box) => (box.nearProse > best.nearProse ? box : best), root);
}

function headlineOf({ lines, title }: Outline): number {
  let [best, bestRank] = [-1, 0];
  lines.forEach((line, index) => {
    if (!line.headings) return;
    const rank = line.headlines + (isInTitle(line, title) ? 2 : 0) - (line.linked > 0 ? 0.5 : 0);
    if (rank > bestRank) [best, bestRank] = [index, rank];
  });
  return best;
}

export function landmarksOf(outline: Outline): Landmarks {
  const groupsByPath = new Map<number, Amounts>();
  const copiesByText = new Map<string, Copies>();
  const [groups, copies]: [Amounts[], Copies[]] = [[], []];
  let [inMain, inArticles] = [0, 0];
  outline.lines.forEach((line, index) => {
    const { box, text, length } = line;
    const path = (box.kind ^ ((box.parent?.kind ?? 0) * 31) ^ ((box.parent?.parent?.kind ?? 0) * 57)) + box.depth;
    const group = groupsByPath.get(path) ?? new Amounts();
    if (group.lines === 0) groupsByPath.set(path, group);
    group.add(line);
    groups.push(group);
    const start = text.slice(0, 80);
    const same = copiesByText.get(start) ?? { count: 0, first: index };
    if (same.count++ === 0) copiesByText.set(start, same);
    copies.push(same);
    if (box.within & Within.Main) inMain += length;
    if (box.within & Within.Article) inArticles += length;
  });
  return { core: coreOf(outline), headline: headlineOf(outline), inMain, inArticles, groups, copies };
}
