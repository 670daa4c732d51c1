import { WordwireError } from '../../../base/errors.js';
import { fold } from '../fold.js';
import { forEachWord } from '../splitting/split-words.js';
import type { WordTable } from '../table/word-table.js';
import type { MatchVisitor } from './phrase-matcher.js';
import { TRADE_MARKS } from './phrases.js';
import { Wildcard } from './wildcard.js';

/** With at most this many characters, a term has so few words and bits that each costs little. */
export const MAX_WILDCARD_LENGTH = 100;
/** About two seconds. */
const MAX_STEPS = 200_000_000;
const WILD = /[*?]/;
const ANY_SPACE = /[^\S\n]+/g;

export const hasWildcard = (key: string): boolean => WILD.test(key);

/** A term as words, with what stands before, between and after them. */
interface Parts {
  words: string[];
  gaps: string[];
}

function partsOf(key: string): Parts {
  const { words, gaps }: Parts = { words: [], gaps: [] };
  let reached = 0;
  forEachWord(key.replace(/[*?]/g, 'a'), (start, end) => {
    const [word, previous] = [key.slice(start, end), words.at(-1)];
    // The stand-in letter is split from Chinese or Korean, which the wildcard is meant to be part of.
    if (start === reached && previous !== undefined && hasWildcard(previous.slice(-1) + word[0])) {
      words[words.length - 1] += word;
    } else {
      gaps.push(key.slice(reached, start));
      words.push(word);
    }
    reached = end;
  });
  return { words, gaps: [...gaps, key.slice(reached)] };
}

/** How many steps it takes to find these keys on a page, for its price and its bound. */
export function wildcardSteps(table: WordTable, keys: readonly string[]): number {
  return keys.filter(hasWildcard).reduce((steps, key) => {
    const { words, gaps } = partsOf(key);
    const inText = gaps.some(Boolean) || words.length > 1 ? table.totalWords * words.length : 0;
    return steps + (words.filter(hasWildcard).length * table.bytes.length) / 4 + inText;
  }, 0);
}

/** Terms with wildcards on one page. A pattern is tried once on each distinct word, never on the text. */
export class WildcardTerms {
  private readonly terms: (Parts & { fitting: ((row: number) => boolean)[] })[];

  constructor(
    private readonly table: WordTable,
    keys: readonly string[],
  ) {
    if (wildcardSteps(table, keys) > MAX_STEPS) {
      throw new WordwireError(
        'TOO_LARGE',
        `The page is too large for ${keys.length} wildcard terms at once. Ask for fewer.`,
      );
    }
    const patterns: { wildcard: Wildcard; fits: Uint8Array }[] = [];
    const testOf = (word: string): ((row: number) => boolean) => {
      const ownRow = table.rowOf(word);
      if (!hasWildcard(word)) return (row) => row === ownRow;
      const fits = new Uint8Array(table.distinctWords);
      patterns.push({ wildcard: new Wildcard(word), fits });
      return (row) => fits[row] === 1;
    };
    this.terms = keys
      .map((key) => partsOf(table.keyOf(key)))
      .map((parts) => ({ ...parts, fitting: parts.words.map(testOf) }));
    for (let row = 0; row < table.distinctWords && patterns.length > 0; row++) {
      const { key, word } = table.entry(row);
      // Folding makes two letters of ß, for which a reader would type one `?`.
      const hasSharpS = word.includes('ß');
      for (const { wildcard, fits } of patterns)
        fits[row] = Number(wildcard.fits(key) || (hasSharpS && wildcard.fits(word)));
    }
  }

  count(text: string): number[] {
    const counts = this.terms.map(() => 0);
    if (this.terms.some(({ gaps }) => gaps.length > 2 || gaps.some(Boolean))) {
      this.forEachMatch(text, (index) => {
        counts[index] = (counts[index] ?? 0) + 1;
      });
      return counts;
    }
    return this.terms.map(({ fitting: [fits] }) => {
      let count = 0;
      for (let row = 0; row < this.table.distinctWords; row++) if (fits?.(row)) count += this.table.countAt(row);
      return count;
    });
  }

  forEachMatch(original: string, visit: MatchVisitor): void {
    const { table } = this;
    const text = table.comparable(original);
    const [rows, starts, ends] = [0, 0, 0].map(() => new Int32Array(table.totalWords)) as [
      Int32Array,
      Int32Array,
      Int32Array,
    ];
    let total = 0;
    forEachWord(text, (start, end) => {
      rows[total] = table.rowOf(fold(text.slice(start, end)));
      starts[total] = start;
      ends[total++] = end;
    });
    const gapBefore = (at: number): string => {
      const gap = text.slice(ends[at - 1] ?? 0, starts[at] ?? text.length);
      return gap === ' ' ? gap : fold(gap).replace(ANY_SPACE, ' ');
    };
    const gapBetween = (at: number): string => {
      const gap = text.slice(ends[at - 1], starts[at]);
      return TRADE_MARKS.test(gap)
        ? fold(gap.split(TRADE_MARKS).join('') || ' ').replace(ANY_SPACE, ' ')
        : gapBefore(at);
    };
    for (const [index, { fitting, gaps }] of this.terms.entries()) {
      const { length } = fitting;
      const [lead = '', trail = ''] = [gaps[0], gaps[length]];
      for (let at = 0, freeFrom = 0; at + length <= total && length > 0; at++) {
        if (!fitting[0]?.(rows[at] as number)) continue;
        const [start, end] = [(starts[at] as number) - lead.length, (ends[at + length - 1] as number) + trail.length];
        const isMatch =
          start >= freeFrom &&
          fitting.every(
            (fits, word) => word === 0 || (fits(rows[at + word] as number) && gapBetween(at + word) === gaps[word]),
          ) &&
          (lead === '' || gapBefore(at).endsWith(lead)) &&
          (trail === '' || gapBefore(at + length).startsWith(trail));
        if (!isMatch) continue;
        visit(index, start, end);
        freeFrom = end;
      }
    }
  }
}
