export interface Scrolling {
  /** Goes past all that waits to be seen. False when there was nothing new to go to. */
  scrollThrough(): Promise<boolean>;
  /** Whether text that went as the page was scrolled comes back at the top, as in a list that draws only what is in view. */
  dropsRows(): Promise<boolean>;
}

export type SpyOn = <Owner extends object>(
  owner: Owner,
  name: keyof Owner,
  after: (self: never, args: never[], result: never) => void,
) => void;

export interface Waits {
  nextFrame(afterMs?: number): Promise<unknown>;
  /** Ends when the page's intersection observers have been told what is in view. */
  nextObservation(): Promise<unknown>;
}

/** Runs in every frame before the page's own scripts, and so can use nothing from outside this function. */
export function watchScrolling(spyOn: SpyOn, { nextFrame, nextObservation }: Waits): Scrolling {
  const MAX_STEPS = 200;
  const MAX_TEXTS = 20_000;
  const MIN_DROPPED_TEXTS = 3;
  const REDRAW_MS = 200;
  const MAX_OBSERVATIONS = 5;

  // A page may give these names to things of its own.
  const { Element, Event, NodeFilter, Set: NativeSet } = window;
  const unseen = new Set<Element>();
  const visited = new WeakSet<Element>();
  const scrollers = new Map<EventTarget, number>();
  let [isWatching, seenHeight] = [false, 0];
  let textsAtTop: Set<string> | undefined;

  spyOn(IntersectionObserver.prototype, 'observe', (_, [target]: Element[]) => {
    isWatching = true;
    if (target) unseen.add(target);
  });
  spyOn(IntersectionObserver.prototype, 'unobserve', (_, [target]: Element[]) => target && unseen.delete(target));
  const addScroller = (scroller: EventTarget): unknown => scrollers.set(scroller, scrollers.get(scroller) ?? 0);
  spyOn(EventTarget.prototype, 'addEventListener', (self: EventTarget | undefined, [type]: unknown[]) => {
    if (type === 'scroll') addScroller(self instanceof Element ? self : window);
  });

  function texts(): Set<string> {
    const found = new NativeSet<string>();
    const walker = document.createTreeWalker(document, NodeFilter.SHOW_TEXT);
    while (found.size < MAX_TEXTS && walker.nextNode()) found.add(walker.currentNode.nodeValue ?? '');
    return found;
  }

  /** A banner often keeps the page, or an element around all of it, from scrolling until it is answered. */
  function unpin(): void {
    const { body, documentElement } = document;
    if (!body) return;
    const wrappers = [...body.children].filter((child) => child.clientHeight > innerHeight);
    for (const element of [documentElement, body, ...wrappers] as HTMLElement[]) {
      if (getComputedStyle(element).position === 'fixed') element.style.setProperty('position', 'static', 'important');
    }
    const isClipped = getComputedStyle(body).overflowY === 'hidden' && body.scrollHeight > documentElement.scrollHeight;
    if (!isClipped) return;
    for (const { style } of [documentElement, body])
      style.cssText += ';overflow:visible!important;height:auto!important';
  }

  const boxOf = (scroller: EventTarget): Element | null =>
    scroller instanceof Element ? scroller : document.scrollingElement;

  /** Listeners are told at once, which saves waiting for a frame at each step. */
  function scroll(scroller: EventTarget, top: number): void {
    boxOf(scroller)?.scrollTo({ top, behavior: 'instant' });
    (scroller === window ? document : scroller).dispatchEvent(new Event('scroll', { bubbles: scroller === window }));
  }

  function scrollToEnd(scroller: EventTarget): boolean {
    const box = boxOf(scroller);
    const end = box ? box.scrollHeight - box.clientHeight : 0;
    const reached = scrollers.get(scroller) ?? 0;
    if (!box || end <= reached) return false;
    const step = Math.max(box.clientHeight, (end - reached) / MAX_STEPS, 1);
    for (let top = reached + step; top < end + step; top += step) scroll(scroller, Math.min(top, end));
    scrollers.set(scroller, end);
    return true;
  }

  /** An observer hears only of changes, so a list stalls if we reach its end mark before it was seen to leave the view. */
  async function letObserversCatchUp(): Promise<void> {
    for (let count = 0; count < MAX_OBSERVATIONS; count++) {
      const height = document.scrollingElement?.scrollHeight;
      await nextObservation();
      if (document.scrollingElement?.scrollHeight === height) return;
    }
  }

  async function visitUnseen(): Promise<boolean> {
    let steps = 0;
    for (const target of [...unseen, ...document.querySelectorAll('iframe[loading=lazy]')]) {
      if (visited.has(target) || target.nodeName === 'IMG' || target.getClientRects().length === 0) continue;
      visited.add(target);
      unseen.delete(target);
      const { top, bottom } = target.getBoundingClientRect();
      if ((top < innerHeight && bottom >= 0) || ++steps > MAX_STEPS) continue;
      target.scrollIntoView({ block: 'start', behavior: 'instant' });
      await nextObservation();
    }
    return steps > 0;
  }

  /** An endless list keeps watching one mark at its end, which each new part pushes out of sight. */
  function scrollPastWatched(): boolean {
    const box = document.scrollingElement;
    if (!isWatching || !box || box.scrollHeight <= Math.max(seenHeight, box.clientHeight)) return false;
    seenHeight = box.scrollHeight;
    box.scrollTo({ top: seenHeight, behavior: 'instant' });
    return true;
  }

  return {
    async scrollThrough() {
      if (window.onscroll || document.onscroll) addScroller(window);
      for (const element of document.querySelectorAll<HTMLElement>('body *'))
        if (element.onscroll) addScroller(element);
      if (scrollers.size === 0 && !isWatching) return visitUnseen();
      unpin();
      if (isWatching) await letObserversCatchUp();
      const before = texts();
      const hasVisited = await visitUnseen();
      if (hasVisited && isWatching) await letObserversCatchUp();
      const hasScrolled = [...scrollers.keys()].map(scrollToEnd).some(Boolean);
      const hasMoved = scrollPastWatched() || hasVisited || hasScrolled;
      if (hasMoved) textsAtTop = new NativeSet([...(textsAtTop ?? []), ...before].slice(0, 2 * MAX_TEXTS));
      if (hasMoved && isWatching) await nextObservation();
      return hasMoved;
    },
    async dropsRows() {
      if (!textsAtTop) return false;
      const atEnd = texts();
      const gone = [...textsAtTop].filter((text) => !atEnd.has(text));
      if (gone.length < MIN_DROPPED_TEXTS) return false;
      for (const scroller of [window, ...scrollers.keys()]) scroll(scroller, 0);
      await nextFrame(REDRAW_MS);
      const again = texts();
      return gone.filter((text) => again.has(text)).length >= MIN_DROPPED_TEXTS;
    },
  };
}
