/** In characters, not UTF-16 units, and with a swap of neighbours as one edit. */
function editDistance(from: string, to: string): number {
  const [source, target] = [[...from], [...to]];
  let beforeLast: number[] = [];
  let last = Array.from({ length: target.length + 1 }, (_, index) => index);
  for (const [row, character] of source.entries()) {
    const current = [row + 1];
    for (const [column, other] of target.entries()) {
      const isSwap = character === target[column - 1] && other === source[row - 1];
      current.push(
        Math.min(
          (last[column + 1] as number) + 1,
          (current[column] as number) + 1,
          (last[column] as number) + Number(character !== other),
          isSwap ? (beforeLast[column - 1] as number) + 1 : Number.POSITIVE_INFINITY,
        ),
      );
    }
    [beforeLast, last] = [last, current];
  }
  return last[target.length] as number;
}

/** The other `words` that are at most `maxEdits` from `key`. */
export function nearWords({
  key,
  words,
  maxEdits,
}: {
  key: string;
  words: string[];
  maxEdits: number;
}): { word: string; edits: number }[] {
  return words
    .map((word) => ({ word, edits: editDistance(key, word) }))
    .filter(({ edits }) => edits > 0 && edits <= maxEdits);
}
