import { fold } from '../../words/fold.js';
import type { PdfLine } from './line.js';

const WORD = /[\p{L}\p{M}]+(?:-[\p{L}\p{M}]+)*/gu;
const BROKEN_END = /(?<![\p{L}\p{M}])([\p{L}\p{M}]{1,40})([-\u2010\u00ad])$/u;
const REST = /^([\p{L}\p{M}]{1,40})(-?)/u;
/** "pre- and post-war", "Ein- und Ausgang" */
const AFTER_OPEN_COMPOUND = /^(?:and|or|und|oder|bzw|og|och|eller|ja)$/;
/** English starts that are nearly always written with a hyphen. */
const COMPOUND_START = /^(?:well|self|non|half|cross|twenty|thirty|forty|fifty|sixty|seventy|eighty|ninety)$/;
const MIN_PART_LENGTH = 3;
const MAX_DOUBTFUL = 20_000;

interface Break {
  line: PdfLine;
  next: PdfLine;
  head: string;
  tail: string;
  isSoft: boolean;
  isInCompound: boolean;
}

/** How often a document writes, unbroken, each broken word and its halves, with and without the hyphen. */
function wordsOf(lines: PdfLine[], breaks: Break[]): Map<string, number> {
  const spellings = breaks.flatMap(({ head, tail }) => [head, tail, head + tail, `${head}-${tail}`]);
  const words = new Map(spellings.map((spelling) => [spelling.toLowerCase(), 0]));
  const add = (word: string, change = 1): void => {
    const uses = words.get(word);
    if (uses !== undefined) words.set(word, uses + change);
  };
  for (const { text } of lines) {
    for (const word of text.toLowerCase().match(WORD) ?? []) {
      if (!word.includes('-')) {
        add(word);
        continue;
      }
      const parts = word.split('-');
      for (const [index, part] of parts.entries()) {
        add(part);
        if (index > 0) add(`${parts[index - 1]}-${part}`);
      }
    }
  }
  for (const { head, tail } of breaks) for (const part of [head, tail]) add(part.toLowerCase(), -1);
  return words;
}

function breaksIn(lines: PdfLine[]): Break[] {
  return lines.flatMap((line, index) => {
    const next = lines[index + 1];
    const [ending, head, hyphen] = (/[-\u2010\u00ad]$/.test(line.text) && BROKEN_END.exec(line.text.slice(-42))) || [];
    const [, tail, more] = (head && next && REST.exec(next.text)) || [];
    if (!next || !head || !ending || !tail) return [];
    const isInCompound = more === '-' || line.text.endsWith(`-${ending}`);
    return { line, next, head, tail, isSoft: hyphen === '\u00ad', isInCompound };
  });
}

/**
 * Makes one word of each that is broken at a line's end. Whether its hyphen is real (`debian-policy`) or the
 * typesetter's (`infor-mation`) is told by how the rest of the document writes the word, or words like it. Gives the
 * words that it writes nowhere else, folded and with their hyphens.
 */
export function mendHyphens(lines: PdfLine[]): string[] {
  const breaks = breaksIn(lines);
  if (breaks.length === 0) return [];
  const words = wordsOf(lines, breaks);
  const uses = (word: string): number => words.get(word.toLowerCase()) ?? 0;
  const evidence = ({ head, tail }: Break): number => Math.sign(uses(`${head}-${tail}`) - uses(head + tail));
  const isOfTwoWords = ({ head, tail }: Break): boolean =>
    [head, tail].every((part) => part.length >= MIN_PART_LENGTH && uses(part) > 0);
  // German joins two words where English would keep the hyphen, and many documents never break a word at all.
  const keepsBetweenWords = breaks.filter(isOfTwoWords).reduce((sum, one) => sum + evidence(one), 0) >= 0;
  const neverBreaks =
    breaks.every((one) => evidence(one) >= 0) && breaks.filter((one) => evidence(one) > 0).length >= 3;

  function isReal(one: Break): boolean {
    const { head, tail } = one;
    if (one.isSoft) return false;
    if (evidence(one) !== 0) return evidence(one) > 0;
    const startsName = /^\p{Lu}/u.test(tail) && /\p{Ll}/u.test(head + tail);
    const isKnownStart =
      head.length === 1 || (COMPOUND_START.test(head.toLowerCase()) && tail.length >= MIN_PART_LENGTH);
    return neverBreaks || startsName || isKnownStart || (isOfTwoWords(one) && (keepsBetweenWords || one.isInCompound));
  }

  // From the end, so that a word broken twice comes together.
  for (const one of breaks.reverse()) {
    const { line, next, head, tail } = one;
    if (AFTER_OPEN_COMPOUND.test(tail) && uses(head + tail) === 0 && (tail.length > 2 || uses(head) > 0)) continue;
    const [rest = ''] = next.text.split(' ', 1);
    line.text = (isReal(one) ? line.text : line.text.slice(0, -1)) + rest;
    next.text = next.text.slice(rest.length + 1);
  }
  const doubtful = breaks.filter((one) => !one.isSoft && evidence(one) === 0);
  return [...new Set(doubtful.map(({ head, tail }) => `${fold(head)}-${fold(tail)}`))].slice(0, MAX_DOUBTFUL);
}
