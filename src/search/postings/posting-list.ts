/** Three numbers for each page, in order of the first: the page, the word's count, and the page's shape. */
export type PostingList = Uint32Array;

export const STRIDE = 3;
export const NO_POSTINGS: PostingList = new Uint32Array(0);

/** Ranking needs a page's length and whether the word is in its title. Kept here, they cost no second look-up. */
export const shapeOf = (length: number, isInTitle: boolean): number => length * 2 + Number(isInTitle);
export const lengthIn = (shape: number): number => shape >>> 1;
export const isTitleIn = (shape: number): boolean => (shape & 1) === 1;

export function docsOf(list: PostingList): Uint32Array {
  const docs = new Uint32Array(list.length / STRIDE);
  for (let index = 0; index < docs.length; index++) docs[index] = list[index * STRIDE] as number;
  return docs;
}

/** Where `doc` is in the list, or -1. */
export function placeOf(list: PostingList, doc: number): number {
  let [low, high] = [0, list.length / STRIDE];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((list[middle * STRIDE] as number) < doc) low = middle + 1;
    else high = middle;
  }
  return list[low * STRIDE] === doc ? low * STRIDE : -1;
}

/** The postings whose page is, or is not, among the sorted `docs`. */
export function select(list: PostingList, docs: Uint32Array, isAmong = true): PostingList {
  const kept = new Uint32Array(list.length);
  let length = 0;
  for (let at = 0, next = 0; at < list.length; at += STRIDE) {
    const doc = list[at] as number;
    while (next < docs.length && (docs[next] as number) < doc) next++;
    if ((next < docs.length && docs[next] === doc) !== isAmong) continue;
    kept[length++] = doc;
    kept[length++] = list[at + 1] as number;
    kept[length++] = list[at + 2] as number;
  }
  return kept.subarray(0, length);
}

/** The pages of any of the lists, with their counts added up. */
export function union(lists: readonly PostingList[]): PostingList {
  if (lists.length <= 1) return lists[0] ?? NO_POSTINGS;
  const half = lists.length >>> 1;
  const [left, right] = [union(lists.slice(0, half)), union(lists.slice(half))];
  const merged = new Uint32Array(left.length + right.length);
  let length = 0;
  for (let l = 0, r = 0; l < left.length || r < right.length; length += STRIDE) {
    const takesLeft = r === right.length || (l < left.length && (left[l] as number) <= (right[r] as number));
    const takesRight = l === left.length || (r < right.length && (right[r] as number) <= (left[l] as number));
    merged[length] = (takesLeft ? left[l] : right[r]) as number;
    merged[length + 1] = (takesLeft ? (left[l + 1] as number) : 0) + (takesRight ? (right[r + 1] as number) : 0);
    merged[length + 2] = (takesLeft ? (left[l + 2] as number) : 0) | (takesRight ? (right[r + 2] as number) : 0);
    if (takesLeft) l += STRIDE;
    if (takesRight) r += STRIDE;
  }
  return merged.subarray(0, length);
}
