import type { Reading } from '../fetching/page-reader.js';
import { type Sketch, sketchDistanceOf } from '../reading/sketch.js';
import type { Target } from '../target.js';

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

/** How much of two texts may differ for one to be a variant of the other. */
const MAX_DISTANCE = 0.1;
/** Many sites name their home page as the canonical of every page, and a large menu makes those look alike. */
const MAX_DISTANCE_TO_HOME = 0.02;
/** A few words, which a query may add to a page of any size. */
const FEW_PAIRS = 8;

/** By what a page is known again. */
export interface Fingerprint {
  finalUri: string;
  /** Not for the pages of a list, which are each asked for. */
  content?: { digest: string; sketch: Sketch; canonical: string | undefined } | undefined;
}

interface Original {
  uri: string;
  sketch: Sketch | undefined;
}

const pathOf = (uri: string): string => new URL(uri).pathname.replace(/(?<=\/)index\.\w+$/, '');

function isVariant(uri: string, sketch: Sketch, canonical: string, original: Original | undefined): boolean {
  if (!original?.sketch) return false;
  const path = pathOf(canonical);
  const share = /^\/(?:[a-z]{2}(?:-\w{2})?\/?)?$/.test(path) ? MAX_DISTANCE_TO_HOME : MAX_DISTANCE;
  const allowed = Math.max(share * Math.max(sketch.words, original.sketch.words), pathOf(uri) === path ? FEW_PAIRS : 0);
  return sketchDistanceOf(sketch, original.sketch) <= allowed;
}

/** The pages that were counted, by which later ones are told to be the same. */
export class DuplicateFilter {
  private readonly byAddress = new Map<string, Original>();
  private readonly byText = new Map<string, Original>();
  /** The first to name each canonical address, which stands in for it if that is not counted. */
  private readonly byCanonical = new Map<string, Original>();

  /** The address of the page that was counted in this one's place, if one was. */
  find({ finalUri, content }: Fingerprint): string | undefined {
    const same = this.byAddress.get(finalUri) ?? (content && this.byText.get(content.digest));
    if (same || !content?.canonical) return same?.uri;
    const { canonical, sketch } = content;
    const original = this.byAddress.get(canonical) ?? this.byCanonical.get(canonical);
    return isVariant(finalUri, sketch, canonical, original) ? original?.uri : undefined;
  }

  add(uri: string, { finalUri, content }: Fingerprint, duplicateOf: string | undefined): void {
    const original = { uri: duplicateOf ?? uri, sketch: content?.sketch };
    for (const address of [uri, finalUri]) if (!this.byAddress.has(address)) this.byAddress.set(address, original);
    if (!content || duplicateOf) return;
    this.byText.set(content.digest, original);
    if (content.canonical && !this.byCanonical.has(content.canonical))
      this.byCanonical.set(content.canonical, original);
  }
}
