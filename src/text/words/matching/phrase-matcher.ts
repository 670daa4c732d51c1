class State {
  readonly next = new Map<number, State>();
  /** The longest proper suffix of this state's text that is also a state. */
  fallback: State = this;
  /** The longest proper suffix that is a whole key. */
  shorterKey: State | undefined;
  keyIndex = -1;
  lastMatchEnd = 0;

  constructor(readonly length: number) {}
}

export type MatchVisitor = (keyIndex: number, start: number, end: number) => void;

const NO_BOUNDARY = -1;

/**
 * Finds any number of distinct keys in one pass (Aho-Corasick) over folded segments. A match covers whole segments,
 * and never overlaps the previous match of the same key.
 */
export class PhraseMatcher {
  private readonly root = new State(0);
  private state = this.root;
  private position = 0;
  /** For the latest folded units, a ring of where in the text their segment starts, if they are the first of it. */
  private readonly origins: Int32Array;

  constructor(
    keys: readonly string[],
    private readonly visit: MatchVisitor,
  ) {
    const longest = keys.reduce((most, key) => Math.max(most, key.length), 1);
    this.origins = new Int32Array(2 ** Math.ceil(Math.log2(longest)));
    keys.forEach((key, index) => {
      this.stateFor(key).keyIndex = index;
    });
    this.linkSuffixes();
  }

  /** Takes the folded form of the text from `start` to `end`. */
  feed(folded: string, start: number, end: number): void {
    const { origins } = this;
    const mask = origins.length - 1;
    for (let at = 0; at < folded.length; at++) {
      origins[this.position++ & mask] = at === 0 ? start : NO_BOUNDARY;
      this.state = this.step(this.state, folded.charCodeAt(at));
    }
    for (let found = this.state.keyIndex < 0 ? this.state.shorterKey : this.state; found; found = found.shorterKey) {
      const matchStart = this.position - found.length;
      const origin = origins[matchStart & mask] ?? NO_BOUNDARY;
      if (origin === NO_BOUNDARY || matchStart < found.lastMatchEnd) continue;
      found.lastMatchEnd = this.position;
      this.visit(found.keyIndex, origin, end);
    }
  }

  private step(from: State, unit: number): State {
    for (let state = from; ; state = state.fallback) {
      const next = state.next.get(unit);
      if (next) return next;
      if (state === this.root) return state;
    }
  }

  private stateFor(key: string): State {
    let state = this.root;
    for (let at = 0; at < key.length; at++) {
      const next = state.next.get(key.charCodeAt(at)) ?? new State(at + 1);
      state.next.set(key.charCodeAt(at), next);
      state = next;
    }
    return state;
  }

  private linkSuffixes(): void {
    const queue = [this.root];
    for (const parent of queue) {
      for (const [unit, state] of parent.next) {
        state.fallback = parent === this.root ? parent : this.step(parent.fallback, unit);
        state.shorterKey = state.fallback.keyIndex < 0 ? state.fallback.shorterKey : state.fallback;
        queue.push(state);
      }
    }
  }
}
