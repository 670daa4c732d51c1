/** Levenshtein's distance between two lists of words, or `most + 1` if it is more than `most`. */
export function editDistanceWithin(one: Int32Array, other: Int32Array, most: number): number {
  const row = Int32Array.from({ length: other.length + 1 }, (_, column) => column);
  for (let line = 1; line <= one.length; line++) {
    // Cells further from the diagonal than `most` can't lead to an answer.
    const [first, last] = [Math.max(line - most, 1), Math.min(line + most, other.length)];
    let diagonal = row[first - 1] as number;
    let left = first > 1 ? most + 1 : line;
    let least = left;
    row[first - 1] = left;
    for (let column = first; column <= last; column++) {
      const above = row[column] as number;
      left = Math.min(diagonal + (one[line - 1] === other[column - 1] ? 0 : 1), above + 1, left + 1);
      diagonal = above;
      row[column] = left;
      if (left < least) least = left;
    }
    if (least > most) return most + 1;
  }
  return Math.min(row[other.length] as number, most + 1);
}
