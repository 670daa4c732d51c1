import type { Line } from '../../src/text/formats/main-text/line.js';
import { runsOf, tally } from './scores.js';

const RUN = 4;
/** No line and no page may outweigh the others by more than this. */
const MAX_LINE_WEIGHT = 0.25;
const MAX_PAGE_WEIGHT = 4;

const wordsOf = (text: string): string[] =>
  text.toLowerCase().match(/[\u3040-\u9fff]|[^\P{L}\u3040-\u9fff]+|\p{N}+/gu) ?? [];

/** For each word, whether a run through it is in the main text. A run that the page repeats shares its credit. */
function coverOf(words: string[], main: string[]): Float32Array {
  const runs = runsOf(words, RUN);
  const [wanted, present] = [tally(runsOf(main, RUN)), tally(runs)];
  const cover = new Float32Array(words.length);
  runs.forEach((run, start) => {
    const credit = Math.min((wanted.get(run) ?? 0) / (present.get(run) ?? 1), 1);
    for (let at = start; at < start + RUN; at++) cover[at] = Math.max(cover[at] ?? 0, credit);
  });
  return cover;
}

/** Finds the labelled text in a page's lines. */
export function labelLines(
  lines: Line[],
  main: string,
  importance: number,
): { targets: Float32Array; weights: Float32Array } {
  const [words, mainWords] = [lines.map(({ text }) => wordsOf(text)), wordsOf(main)];
  const cover = coverOf(words.flat(), mainWords);
  let at = 0;
  const covered = words.map(({ length }) => {
    at += length;
    return cover.subarray(at - length, at).reduce((sum, credit) => sum + credit, 0) / (length || 1);
  });
  // A line that is too short for a run is looked for whole.
  const wanted = tally(main.split('\n').map((line) => wordsOf(line).join(' ')));
  const present = tally(words.map((line) => line.join(' ')));
  const targets = Float32Array.from(words, (line, index) => {
    const text = line.join(' ');
    const isAmidMain = covered.slice(Math.max(index - 3, 0), index + 4).some((share) => share > 0.7);
    const whole = text ? Math.min((wanted.get(text) ?? 0) / (present.get(text) ?? 1), 1) : 0;
    return Math.max(covered[index] ?? 0, whole * (isAmidMain ? 1 : 0.3));
  });
  const shares = words.map(({ length }) => Math.min((length + 1) / (mainWords.length + 50), MAX_LINE_WEIGHT));
  const scale = importance * Math.min(MAX_PAGE_WEIGHT / shares.reduce((sum, share) => sum + share, 0), 1);
  return { targets, weights: Float32Array.from(shares, (share) => share * scale) };
}
