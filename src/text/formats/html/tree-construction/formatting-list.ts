import { type Tag, Trait } from '../tokens/tags.js';
import type { ElementStack } from './element-stack.js';
import type { OpenElement } from './open-element.js';

/** The standard's limits on the adoption agency algorithm. */
const MAX_ADOPTIONS = 8;
const MAX_COPIES = 3;
/** Ours, which keep the cost of a tag constant: how many are reopened, and how deep a misnested one is repaired. */
const MAX_ACTIVE = 12;
const MAX_REPAIR_DEPTH = 48;
const MAX_MARKERS = 16_384;

/** The list of active formatting elements: `<b>` and its like outlive the block that they were left open in. */
export class FormattingList {
  /** The entries since the last marker. */
  private active: OpenElement[] = [];
  private readonly outer: OpenElement[][] = [];

  constructor(private readonly stack: ElementStack) {}

  pushMarker(): void {
    if (this.outer.length < MAX_MARKERS) this.outer.push(this.active);
    this.active = [];
  }

  clearToMarker(): void {
    this.active = this.outer.pop() ?? [];
  }

  add(element: OpenElement): void {
    if (this.active.length >= MAX_ACTIVE) {
      // Forgetting one that hides nothing changes no text.
      const harmless = this.active.findIndex(({ hiding }) => !hiding);
      this.active.splice(Math.max(harmless, 0), 1);
    }
    this.active.push(element);
  }

  last(tag: Tag): OpenElement | undefined {
    for (let at = this.active.length - 1; at >= 0; at--) if (this.active[at]?.tag === tag) return this.active[at];
    return undefined;
  }

  remove(element: OpenElement): void {
    const at = this.active.lastIndexOf(element);
    if (at < 0) return;
    if (at === this.active.length - 1) this.active.pop();
    else this.active.splice(at, 1);
  }

  /** Opens again those that were ended by something other than their own end tag. */
  reopen(): void {
    const { active } = this;
    let at = active.length;
    while (at > 0 && active[at - 1]?.index === -1) at--;
    for (; at < active.length; at++) {
      const copy = active[at]?.copy();
      if (!copy) return;
      active[at] = copy;
      this.stack.push(copy);
    }
  }

  /** The adoption agency algorithm. False when no element of this tag is active. */
  close(tag: Tag): boolean {
    const { stack } = this;
    if (stack.current.tag === tag && !this.active.includes(stack.current)) return false;
    for (let round = 0; round < MAX_ADOPTIONS; round++) {
      const element = this.last(tag);
      if (!element) return round > 0;
      if (element.index >= 0) {
        if (element.index < stack.current.scope) return true;
        if (stack.current.special < element.index) stack.popThrough(element.index);
        else if (stack.current.index - element.index > MAX_REPAIR_DEPTH) element.detached = true;
        else {
          this.moveBlockOutOf(element);
          continue;
        }
      }
      this.remove(element);
      return true;
    }
    return true;
  }

  /** Turns `<b><i><p>` into `<b><i></i></b><i><p><b>`. */
  private moveBlockOutOf(element: OpenElement): void {
    const { stack, active } = this;
    const inside = stack.lift(element.index).slice(1);
    const blockAt = inside.findIndex((open) => open.is(Trait.Special) && !open.detached);
    let bookmark = element;
    inside.forEach((open, at) => {
      if (at >= blockAt) stack.restore(open);
      else if (blockAt - at > MAX_COPIES) this.remove(open);
      else if (active.includes(open)) {
        stack.restore(open);
        bookmark = open;
      }
      if (at !== Math.max(blockAt, 0)) return;
      const copy = element.copy();
      stack.push(copy);
      active.splice(active.indexOf(bookmark) + 1, 0, copy);
      this.remove(element);
    });
  }
}
