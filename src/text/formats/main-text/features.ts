import { type Amounts, type Box, commonBox, holds, Within } from './box.js';
import { boxAround, isInTitle, type Landmarks } from './landmarks.js';
import type { Lexicon } from './lexicon.js';
import type { Line } from './line.js';
import type { Outline } from './outline.js';
import { ALL_FEATURES, OWN_FEATURES, Rows } from './rows.js';

/** Near numbers are for tags that are alike. */
const BLOCK_RANKS = new Map(
  'option figcaption address div section dt dd td th li summary h6 h5 h4 h3 h2 h1 blockquote pre p'
    .split(' ')
    .map((tag, rank) => [tag, rank]),
);
const rankOf = (line: Line): number => BLOCK_RANKS.get(line.box.block) ?? 3;
const PLACES = [
  Within.Nav,
  Within.Header,
  Within.Footer,
  Within.Aside,
  Within.Main,
  Within.Article,
  Within.InnerArticle,
  Within.Form,
  Within.Figure,
  Within.Table,
  Within.List,
  Within.Quote,
  Within.Code,
  Within.Control,
  Within.Unspoken,
];
const NEIGHBOURS = [-2, -1, 1, 2];
const LEVELS = 3;

function addText(rows: Rows, line: Line, { title, description }: Outline): void {
  const { text, touches } = line;
  rows.add(line.length).addShare(line.linked, line.length).add(line.prose).add(line.pieces).add(rankOf(line));
  rows.addShare(line.bold, text.length).addShare(line.italic, text.length).add(line.ending);
  rows.add(line.commas).add(line.stops).add(line.digits).add(line.capitals).add(line.separators).add(line.prices);
  rows.add(touches & (Within.Time | Within.Small)).add(touches & Within.LinkInPage);
  rows.add(line.startsWithin & Within.Link).add(line.startsWithin & (Within.Bold | Within.Italic));
  rows.add(isInTitle(line, title)).add(text.length >= 30 && description.includes(text.slice(0, 30)));
}

function addMarkup(rows: Rows, { box }: Line): void {
  for (const place of PLACES) rows.add(box.within & place);
  const around = box.outer ?? box;
  rows.add(box.nameScore).add(box.nameSum).add(box.nameMin).add(box.nameMax);
  rows.add(box.nameSum - around.nameSum).add(box.nameSum - (around.outer ?? around).nameSum);
  rows
    .add(box.twins)
    .add(box.lines)
    .add(box.images)
    .add(box.parent?.lines === 1 ? box.parent.images : 0);
}

function addAmounts(rows: Rows, some: Amounts, page: Amounts): void {
  rows.add(some.lines).addShare(some.length, some.lines).addShare(some.linked, some.length);
  rows.addShare(some.prose, some.length).addShare(some.prose, page.prose);
}

function addAncestors(rows: Rows, line: Line, index: number, root: Box): void {
  for (let [level, box] = [0, boxAround(line)]; level < LEVELS; level++, box = box.outer ?? box) {
    addAmounts(rows, box, root);
    rows.add(box.twins).add(box.headlines).addShare(box.headings, box.lines);
    rows.addShare(box.images, box.lines).addShare(box.controls, box.lines);
    rows.addShare(index - box.firstLine, box.lines - 1);
  }
}

function addNeighbours(rows: Rows, line: Line, index: number, { lines, root }: Outline): void {
  for (const offset of NEIGHBOURS) {
    const other = lines[index + offset] ?? line;
    rows.add(other.length).addShare(other.linked, other.length);
    if (Math.abs(offset) > 1) continue;
    const common = commonBox(line.box, other.box);
    rows
      .add(rankOf(other))
      .add(line.box.depth - common.depth)
      .addShare(common.length, root.length);
  }
}

/** Where a line stands to a box. */
export function addPlace(rows: Rows, line: Line, index: number, box: Box): void {
  const common = holds(box, index) ? box : commonBox(line.box, box);
  const [before, after] = [box.firstLine - index, index + 1 - box.firstLine - box.lines];
  rows.add(before > 0 ? -before : Math.max(after, 0)).addShare(box.length, common.length);
  rows.add(line.box.depth - common.depth).add(line.box.nameSum - common.nameSum);
}

/** Describes each line by its text, its markup and its surroundings. The names have to be scored first. */
export function describeLines(outline: Outline, landmarks: Landmarks, labels: Lexicon): Rows {
  const { lines, root, type } = outline;
  const { core, headline, inMain, inArticles, groups, copies } = landmarks;
  const rows = new Rows(lines.length, ALL_FEATURES);
  const headlineBox = lines[headline]?.box ?? root;
  let [lengthBefore, proseBefore, heading, headingScore] = [0, 0, 0, 0];
  lines.forEach((line, index) => {
    const labelScore = labels.score(line.text);
    if (line.headings) [heading, headingScore] = [index, labelScore];
    rows.moveTo(index, 0);
    addText(rows, line, outline);
    addMarkup(rows, line);
    addAncestors(rows, line, index, root);
    addNeighbours(rows, line, index, outline);
    addAmounts(rows, groups[index] ?? line, root);
    addPlace(rows, line, index, core);
    addPlace(rows, line, index, headlineBox);
    rows.addShare(commonBox(line.box, headlineBox).prose, root.prose);
    rows
      .add(labelScore)
      .add(headingScore)
      .add(index - heading);
    rows.addShare(commonBox(line.box, lines[heading]?.box ?? root).length, root.length);
    rows.add(copies[index]?.count ?? 1).add(index - (copies[index]?.first ?? index));
    rows
      .addShare(lengthBefore, root.length)
      .addShare(proseBefore, root.prose)
      .add(lines.length - index);
    addAmounts(rows, core, root);
    rows
      .add(core.twins)
      .addShare(core.nearProse, root.prose)
      .add(line.box.nameSum - core.nameSum);
    rows
      .add(root.prose)
      .addShare(root.linked, root.length)
      .addShare(inMain, root.length)
      .addShare(inArticles, root.length);
    rows.add(type === 'article' ? 2 : type.includes('product') ? 0 : 1);
    rows.expectAt(index, OWN_FEATURES);
    lengthBefore += line.length;
    proseBefore += line.prose;
  });
  return rows;
}
