import type { Reading } from './fetching/page-reader.js';
import type { Target } from './frontier.js';

const MAX_HELD = 200;

export interface ReadTarget {
  target: Target;
  reading: Reading;
}

/** Pages that wait for their canonical page, so that no total depends on which came first. */
export class HeldVariants {
  private readonly byCanonical = new Map<string, ReadTarget[]>();
  private readonly held = new Set<string>();

  /** False when it can't be held, also because that page is waiting itself. */
  hold(variant: ReadTarget, canonical: string): boolean {
    if (this.held.size >= MAX_HELD || this.held.has(canonical)) return false;
    this.held.add(variant.target.uri);
    this.byCanonical.set(canonical, [...(this.byCanonical.get(canonical) ?? []), variant]);
    return true;
  }

  release(canonical: string): ReadTarget[] {
    const variants = this.byCanonical.get(canonical) ?? [];
    this.byCanonical.delete(canonical);
    for (const { target } of variants) this.held.delete(target.uri);
    return variants;
  }
}
