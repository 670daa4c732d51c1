const BITS = 32;
const LAST_SINGLE_UNIT = 0xffff;

/**
 * One word with `*` and `?`. All ways through the pattern are followed at once, as bits (the shift-and method), so
 * each character of a word is looked at once, whatever the pattern.
 */
export class Wildcard {
  private readonly prefix: string;
  private readonly suffix: string;
  /** Bit n stands for "the first n characters between the prefix and the suffix have matched". */
  private readonly last: number;
  /** The places that each character leads to, those of `?` included. */
  private readonly reachedBy = new Map<number, Int32Array>();
  private readonly reachedByAny: Int32Array;
  /** The places with a `*`, which any character keeps. */
  private readonly kept: Int32Array;
  private readonly state: Int32Array;

  constructor(pattern: string) {
    const [, prefix = '', middle = '', suffix = ''] = /^([^*?]*)(.*[*?])?(.*)$/s.exec(pattern) ?? [];
    this.prefix = prefix;
    this.suffix = suffix;
    this.last = [...middle.replaceAll('*', '')].length;
    const places = (): Int32Array => new Int32Array(Math.floor(this.last / BITS) + 1);
    [this.reachedByAny, this.kept, this.state] = [places(), places(), places()];
    let place = 0;
    for (const character of middle) {
      const point = character.codePointAt(0) ?? 0;
      if (character === '*') setBit(this.kept, place);
      else if (character === '?') setBit(this.reachedByAny, ++place);
      else this.reachedBy.set(point, setBit(this.reachedBy.get(point) ?? places(), ++place));
    }
  }

  fits(word: string): boolean {
    const { prefix, suffix, state, kept, reachedByAny, last } = this;
    const end = word.length - suffix.length;
    if (end - prefix.length < last || !word.startsWith(prefix) || !word.endsWith(suffix)) return false;
    state.fill(0)[0] = 1;
    for (let at = prefix.length; at < end; at++) {
      const point = word.codePointAt(at) ?? 0;
      if (point > LAST_SINGLE_UNIT) at++;
      const reached = this.reachedBy.get(point);
      for (let limb = 0, carry = 0; limb < state.length; limb++) {
        const bits = state[limb] as number;
        const allowed = (reachedByAny[limb] as number) | (reached ? (reached[limb] as number) : 0);
        state[limb] = (((bits << 1) | carry) & allowed) | (bits & (kept[limb] as number));
        carry = bits >>> (BITS - 1);
      }
    }
    return (((state.at(-1) as number) >>> (last % BITS)) & 1) === 1;
  }
}

function setBit(bits: Int32Array, place: number): Int32Array {
  const limb = Math.floor(place / BITS);
  bits[limb] = (bits[limb] as number) | (1 << (place % BITS));
  return bits;
}
