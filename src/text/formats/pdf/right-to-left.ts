import { COLUMN_GAP, type PdfLine } from './line.js';

// PDFium puts the runs of a mixed line in the wrong order, and some short ones backwards. Where the glyphs stand is
// never in doubt, so the reading order is worked out from that.

export interface Glyph {
  text: string;
  x: number;
  y: number;
  right: number;
  size: number;
}

export const RIGHT_TO_LEFT = /(?=\p{L})[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/u;
const MARK = /^\p{Mn}/u;
const LAM_ALEF = /^([\u0622\u0623\u0625\u0627])(\u0644)$/;
/** As a share of the size: a wider gap between two glyphs is a space. */
const SPACE_WIDTH = 0.17;

/** Joins the letters of a ligature, and a letter and its marks, which all stand at one place. */
function clustersOf(glyphs: Glyph[]): Glyph[] {
  const groups: Glyph[][] = [];
  for (const glyph of glyphs) {
    // A space without width only carries a mark.
    if (glyph.text === ' ' && glyph.right - glyph.x < glyph.size / 100) continue;
    const [first] = groups.at(-1) ?? [];
    if (first?.x === glyph.x && first.y === glyph.y) groups.at(-1)?.push(glyph);
    else groups.push([glyph]);
  }
  return groups.flatMap((group) => {
    const texts = group.map(({ text }) => text);
    const letters = texts.filter((text) => !MARK.test(text) && (text !== ' ' || texts.length === 1));
    // A mark that was drawn apart is one that writers may leave out.
    if (!group[0] || letters.length === 0) return [];
    // PDFium turns a ligature round with the rest of its run. Lam and alef are only ever joined in that order.
    const ordered = RIGHT_TO_LEFT.test(letters[0] ?? '')
      ? letters.reverse().join('').replace(LAM_ALEF, '$2$1')
      : letters.join('');
    const right = Math.max(...group.map((glyph) => glyph.right));
    return { ...group[0], right, text: ordered + texts.filter((text) => MARK.test(text)).join('') };
  });
}

const kindOf = (text: string): string =>
  RIGHT_TO_LEFT.test(text)
    ? 'R'
    : /\p{L}/u.test(text)
      ? 'L'
      : /\p{N}/u.test(text)
        ? '0'
        : /[.,:/]/.test(text)
          ? '.'
          : ' ';

function reverseRuns(texts: string[], run: RegExp): void {
  for (const { index, 0: found } of texts.map(kindOf).join('').matchAll(run))
    for (const [offset, text] of texts
      .slice(index, index + found.length)
      .reverse()
      .entries())
      texts[index + offset] = text;
}

/** Undoes the bidirectional algorithm, for clusters from left to right. */
function logicalOrder(texts: string[]): string {
  const count = (kind: string): number => texts.filter((text) => kindOf(text) === kind).length;
  if (count('R') >= count('L') && count('R') > 0) {
    reverseRuns(texts, /[L0]*L(?:[ .]{0,3}[L0])*|0(?:\.?0)*/g);
    return texts.reverse().join('');
  }
  for (const { index, 0: found } of texts
    .map(kindOf)
    .join('')
    .matchAll(/R(?:[ .0]{0,30}R)*/g))
    texts.splice(
      index,
      found.length,
      logicalOrder(texts.slice(index, index + found.length)),
      ...Array<string>(found.length - 1).fill(''),
    );
  return texts.join('');
}

function linesOfRow(row: Glyph[]): PdfLine[] {
  const pieces: { first: Glyph; last: Glyph; texts: string[] }[] = [];
  // Where spaces are drawn, a gap is rarely one.
  const spaceWidth = SPACE_WIDTH * (row.some(({ text }) => text === ' ') ? 3 : 1);
  for (const glyph of row.sort((a, b) => a.x - b.x)) {
    const piece = pieces.at(-1);
    if (!piece || glyph.x - piece.last.x > COLUMN_GAP * glyph.size) {
      pieces.push({ first: glyph, last: glyph, texts: [glyph.text] });
      continue;
    }
    if (glyph.x - piece.last.right > spaceWidth * glyph.size) piece.texts.push(' ');
    piece.texts.push(glyph.text);
    piece.last = glyph;
  }
  const lines = pieces.map(({ first, last, texts }) => {
    const text = logicalOrder(texts).replace(/ +/g, ' ').trim();
    return { text, start: first.x, end: last.right, baseline: first.y, size: first.size };
  });
  return (lines.every(({ text }) => RIGHT_TO_LEFT.test(text)) ? lines.reverse() : lines).filter(
    ({ text }) => text !== '',
  );
}

export function linesInLogicalOrder(glyphs: Glyph[]): PdfLine[] {
  const rows: Glyph[][] = [];
  for (const cluster of clustersOf(glyphs)) {
    const [first] = rows.at(-1) ?? [];
    if (first && Math.abs(first.y - cluster.y) < 0.6 * Math.max(first.size, cluster.size)) rows.at(-1)?.push(cluster);
    else rows.push([cluster]);
  }
  return rows.flatMap(linesOfRow);
}
