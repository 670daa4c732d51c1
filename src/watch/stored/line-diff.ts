import { MAX_MATCHING_LINES } from '../../text/analysis/matching-lines.js';
import type { WatchChange } from './watch.js';

const MAX_LISTED_LINES = 50;

/** The lines of `one` that `other` lacks. A line that is there twice has to be matched twice. */
function onlyIn(one: readonly string[], other: readonly string[]): string[] {
  const unmatched = new Map<string, number>();
  for (const line of other) unmatched.set(line, (unmatched.get(line) ?? 0) + 1);
  // Where `other` was cut short, it may well have the lines that follow the last one that both share.
  const end = other.length < MAX_MATCHING_LINES ? one.length : one.findLastIndex((line) => unmatched.has(line)) + 1;
  return one.slice(0, end || one.length).filter((line) => {
    const left = unmatched.get(line) ?? 0;
    unmatched.set(line, left - 1);
    return left <= 0;
  });
}

export function lineDiff(
  before: readonly string[],
  after: readonly string[],
): Pick<WatchChange, 'added' | 'removed' | 'hasMoreLines'> {
  const [added, removed] = [onlyIn(after, before), onlyIn(before, after)];
  return {
    added: added.slice(0, MAX_LISTED_LINES),
    removed: removed.slice(0, MAX_LISTED_LINES),
    hasMoreLines:
      Math.max(added.length, removed.length) > MAX_LISTED_LINES ||
      (before !== after && Math.max(before.length, after.length) >= MAX_MATCHING_LINES),
  };
}
