import { type Characters, DROPPED, offsetFrom, type Placement, SPACE } from './characters.js';

// A reader sees one letter where a PDF draws several things at one place.

/** In times the size. The narrowest letters are wider than the first. */
const SHADOW = { along: 0.125, across: 0.25 };
const RECENT_RUNS = 8;
/** Each accent, and the mark that it stands for. */
const ACCENTS = new Map(
  ['`\u0300', '´\u0301', 'ˆ\u0302', '^\u0302', '˜\u0303', '~\u0303', '¯\u0304', '˘\u0306', '˙\u0307']
    .concat(['¨\u0308', '˚\u030a', '˝\u030b', 'ˇ\u030c', '¸\u0327', '˛\u0328'])
    .map((pair) => [pair.charCodeAt(0), pair.charAt(1)]),
);
/** The Thai and Lao vowel that is drawn partly over the letter before it. */
const SARA_AM = [0x0e33, 0x0eb3];
const MAX_GUESSED_BETWEEN = 2;
const MAX_LINE_LENGTH = 120;
/** In times the size: between two letters of a word. */
const MAX_GAP = 0.15;

/** Takes out the spaces and line breaks that PDFium has guessed on one side of a character. */
function closeUp(characters: Characters, at: number, step: 1 | -1): void {
  const { points } = characters;
  for (let next = at + step; (points[next] ?? Infinity) <= SPACE && characters.isGuessed(next); next += step)
    points[next] = DROPPED;
}

/** Up to the next run, without white space at its end. */
function lengthOfRun({ points, runs }: Characters, start: number): number {
  let end = start + 1;
  while (end < points.length && !runs.has(end)) end++;
  while (end > start && (points[end - 1] ?? 0) <= SPACE) end--;
  return end - start;
}

/** Takes out text that is drawn again a little to the side, for a shadow or to look bold. */
export function dropShadows(characters: Characters): void {
  const { points, runs } = characters;
  const starts: number[] = [];
  const isShadowOf = (first: number, at: number, run: Placement): boolean => {
    const original = points[first] === points[at] && runs.get(first);
    if (!original || original.cos !== run.cos) return false;
    const [along, across] = offsetFrom(original, run);
    if (Math.abs(along) > SHADOW.along * run.size || Math.abs(across) > SHADOW.across * run.size) return false;
    return points
      .subarray(at, at + lengthOfRun(characters, at))
      .every((point, index) => point === points[first + index]);
  };
  for (const [at, run] of runs) {
    if (!starts.slice(-RECENT_RUNS).some((first) => isShadowOf(first, at, run))) {
      starts.push(at);
      continue;
    }
    const last = at + lengthOfRun(characters, at) - 1;
    closeUp(characters, at, -1);
    if (touchesNext(characters, last, last, run.size)) closeUp(characters, last, 1);
    points.fill(DROPPED, at, last + 1);
  }
}

/** Whether the next character after `at` stands right behind `letter`. */
function touchesNext(characters: Characters, letter: number, at: number, size: number): boolean {
  const next = neighbourOf(characters, at, 1);
  if (next >= characters.points.length) return false;
  const [before, after] = [characters.boxOf(letter), characters.boxOf(next)];
  return Math.abs(after.left - before.right) < MAX_GAP * size && Math.abs(after.bottom - before.bottom) < size / 2;
}

function neighbourOf({ points }: Characters, at: number, step: 1 | -1): number {
  let next = at + step;
  while (Math.abs(next - at) <= MAX_GUESSED_BETWEEN && (points[next] ?? Infinity) <= SPACE) next += step;
  return next;
}

/** PDFium may put an accent that is a run of its own, as that of a capital is, anywhere in its line. */
function letterUnder(characters: Characters, accent: number): number | undefined {
  const candidates = [neighbourOf(characters, accent, 1), neighbourOf(characters, accent, -1)];
  if (characters.runs.has(accent) && lengthOfRun(characters, accent) === 1)
    for (let distance = 2; distance < MAX_LINE_LENGTH; distance++)
      candidates.push(accent - distance, accent + distance);
  const mark = characters.boxOf(accent);
  const [x, y] = [(mark.left + mark.right) / 2, (mark.top + mark.bottom) / 2];
  return candidates.find((at) => {
    if (!/\p{Ll}|\p{Lu}/u.test(String.fromCodePoint(characters.points[at] ?? SPACE))) return false;
    const letter = characters.boxOf(at);
    return x > letter.left && x < letter.right && y > letter.bottom && y < letter.top;
  });
}

/** Puts accents that were drawn apart, as TeX draws them, on their letters. */
export function joinAccents(characters: Characters): void {
  const { points } = characters;
  for (let at = 0; at < points.length; at++) {
    const point = points[at] ?? 0;
    if (point < 0x5e || (point < 0x7b && point > 0x60)) continue;
    if (SARA_AM.includes(point)) mendSaraAm(characters, at);
    const mark = ACCENTS.get(point);
    const letter = mark ? letterUnder(characters, at) : undefined;
    if (letter === undefined) continue;
    const base = String.fromCodePoint(points[letter] ?? 0)
      .replace('ı', 'i')
      .replace('ȷ', 'j');
    const [composed = '', rest] = (base + mark).normalize('NFC');
    if (rest) continue;
    points[letter] = composed.codePointAt(0) ?? DROPPED;
    dropAccent(characters, at);
  }
}

/** What PDFium has guessed beside it was measured from the accent, and is guessed anew. */
function dropAccent(characters: Characters, at: number): void {
  const before = neighbourOf(characters, at, -1);
  const isInWord = before >= 0 && touchesNext(characters, before, at, characters.placementOf(before).size);
  for (const step of [1, -1] as const) closeUp(characters, at, step);
  characters.points[at] = isInWord ? DROPPED : SPACE;
}

/** Its second half is often given a place of no width, or as a letter of its own. */
function mendSaraAm(characters: Characters, at: number): void {
  const { points } = characters;
  if (points[at + 1] === (points[at] ?? 0) - 1) points[at + 1] = DROPPED;
  else if (points[at + 1] === SPACE && at + 2 < points.length) {
    const gap = characters.boxOf(at + 2).left - characters.boxOf(at).right;
    if (gap < 0.65 * characters.placementOf(at).size) closeUp(characters, at, 1);
  }
}
