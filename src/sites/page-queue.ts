import type { Target } from './target.js';

/** An `entry` is linked from a heading, and a `query` is an address with a query, which is often a view of another page. */
const ORDER = ['hurried', 'entry', 'plain', 'query'] as const;

/** The pages that wait to be tried: the likeliest articles first, and otherwise in the order found. */
export class PageQueue {
  private readonly waiting = new Map<string, Target>();
  /** One that was moved ahead also stays in its old line, where it is passed over. */
  private readonly lines: Record<(typeof ORDER)[number], string[]> = { hurried: [], entry: [], plain: [], query: [] };
  private readonly entries = new Set<string>();

  /** A list is not reordered. */
  constructor(private readonly isCrawl: boolean) {}

  get size(): number {
    return this.waiting.size;
  }

  add(target: Target): void {
    this.waiting.set(target.uri, target);
    this.lines[this.isCrawl && target.uri.includes('?') ? 'query' : 'plain'].push(target.uri);
  }

  /** Puts it before all others. */
  hurry(uri: string): void {
    if (this.waiting.has(uri)) this.lines.hurried.push(uri);
  }

  markAsEntry(uri: string): void {
    if (this.waiting.has(uri) && this.entries.size < this.entries.add(uri).size) this.lines.entry.push(uri);
  }

  next(): Target | undefined {
    for (const name of ORDER) {
      for (let uri = this.lines[name].shift(); uri !== undefined; uri = this.lines[name].shift()) {
        const target = this.waiting.get(uri);
        if (this.waiting.delete(uri)) return target;
      }
    }
    return undefined;
  }
}
