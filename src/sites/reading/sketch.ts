const BUCKETS = 64;
const SPACE = 0x20;
/** From here on, a script has no spaces, so each character is taken for a word. */
const UNSPACED = 0x2e80;

/** A text in a few bytes, from which its distance to another can be told. */
export interface Sketch {
  words: number;
  /** For each bucket, the sum of a random sign for each pair of words that falls in it, as 16 bits in Base64. */
  sums: string;
}

export function sketchOf(text: string): Sketch {
  const sums = new Int16Array(BUCKETS);
  let words = 0;
  for (let at = 0, word = 0, before = 0; at <= text.length; at++) {
    const unit = at < text.length ? text.charCodeAt(at) : SPACE;
    if (unit > SPACE) word = Math.imul(word ^ unit, 0x9e3779b1);
    if (word === 0 || (unit > SPACE && unit < UNSPACED)) continue;
    const pair = Math.imul(word ^ (word >>> 15) ^ before, 0x85ebca6b);
    (sums[pair >>> 26] as number) += ((pair >>> 24) & 2) - 1;
    before = word >>> 7;
    word = 0;
    words++;
  }
  return { words, sums: Buffer.from(sums.buffer).toString('base64') };
}

/** About how many pairs of words are in only one of the two texts. What they share cancels out exactly. */
export function sketchDistanceOf(one: Sketch, other: Sketch): number {
  const [a, b] = [Buffer.from(one.sums, 'base64'), Buffer.from(other.sums, 'base64')];
  let distance = 0;
  for (let at = 0; at < a.length; at += 2) distance += (a.readInt16LE(at) - b.readInt16LE(at)) ** 2;
  return distance;
}
