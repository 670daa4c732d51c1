const tokensOf = (text: string): string[] => text.match(/[\p{L}\p{N}_]+/gu) ?? [];

export function tally(items: Iterable<string>): Map<string, number> {
  const counts = new Map<string, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return counts;
}

export const runsOf = (words: string[], length: number): string[] =>
  words.slice(0, Math.max(words.length - length + 1, 1)).map((_, at) => words.slice(at, at + length).join(' '));

export const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;
export const harmonic = (a: number, b: number): number => (2 * a * b) / (a + b || 1);

function overlap(expected: string[], actual: string[]): { precision: number; recall: number } {
  const found = tally(actual);
  const shared = [...tally(expected)].reduce((sum, [item, count]) => sum + Math.min(count, found.get(item) ?? 0), 0);
  if (expected.length + actual.length === 0) return { precision: 1, recall: 1 };
  return { precision: shared / (actual.length || 1), recall: shared / (expected.length || 1) };
}

/** By the bag of words, as WCXB measures, and by runs of four, as the article extraction benchmark does. */
export const compare = (main: string, text: string) => ({
  words: overlap(tokensOf(main.toLowerCase()), tokensOf(text.toLowerCase())),
  runs: overlap(runsOf(tokensOf(main), 4), runsOf(tokensOf(text), 4)),
});
