/** What an element, or one of its ancestors, is. */
export const Within = {
  Nav: 1,
  Header: 2,
  Footer: 4,
  Aside: 8,
  Main: 16,
  Article: 32,
  Form: 64,
  Figure: 128,
  Table: 256,
  List: 512,
  Quote: 1024,
  Code: 2048,
  Control: 4096,
  Unspoken: 8192,
  Link: 16_384,
  Bold: 32_768,
  Italic: 65_536,
  Small: 131_072,
  Time: 262_144,
  InnerArticle: 524_288,
  LinkInPage: 1_048_576,
} as const;

/** Sums over some lines. */
export class Amounts {
  lines = 0;
  length = 0;
  linked = 0;
  /** The length that reads like sentences. */
  prose = 0;
  images = 0;
  controls = 0;
  headings = 0;
  headlines = 0;
  /** The length that is likely to be main text, by the first guess. */
  likely = 0;

  add(other: Amounts): void {
    this.lines += other.lines;
    this.length += other.length;
    this.linked += other.linked;
    this.prose += other.prose;
    this.images += other.images;
    this.controls += other.controls;
    this.headings += other.headings;
    this.headlines += other.headlines;
  }
}

/** An element, with the sums of all that is in it. */
export class Box extends Amounts {
  readonly depth: number;
  /** The nearest ancestor that has more lines. */
  outer: Box | undefined = undefined;
  /** How many children of its parent have its tag and class. */
  twins = 1;
  firstLine = 0;
  /** The prose that lies close below it. */
  nearProse = 0;
  /** What its name says of it; the sum, least and greatest of that over its ancestors and itself. */
  nameScore = 0;
  nameSum = 0;
  nameMin = 0;
  nameMax = 0;

  constructor(
    readonly parent: Box | undefined,
    /** Its tag, class, id and role. */
    readonly name: string,
    readonly within: number,
    /** The tag of the nearest block. */
    readonly block: string,
    /** A hash of its tag and first class. */
    readonly kind: number,
  ) {
    super();
    this.depth = parent ? parent.depth + 1 : 0;
  }
}

export function commonBox(one: Box, other: Box): Box {
  let [a, b] = [one, other];
  while (a !== b) {
    if (a.depth >= b.depth) a = a.parent ?? b;
    else b = b.parent ?? a;
  }
  return a;
}

export const holds = (box: Box, line: number): boolean => line >= box.firstLine && line < box.firstLine + box.lines;
