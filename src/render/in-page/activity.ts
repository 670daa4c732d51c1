export interface Activity {
  /** Differs for each document that a frame has held. */
  document: number;
  textChanges: number;
  /** It is loading, or has a timer that may yet bring text. */
  isBusy: boolean;
  hasText: boolean;
}

export interface ActivityProbe {
  look(): Promise<Activity>;
  /** Goes past all that waits to be seen. False when there was nothing new to go to. */
  scrollThrough(): Promise<boolean>;
}

/** Runs in every frame before the page's own scripts, and so can use nothing from outside this function. */
export function watchActivity(): void {
  /** A timer further off than this is taken for a reminder or a carousel, unless the page has nothing else to show. */
  const MAX_DELAY_MS = 2500;
  const MAX_DELAY_MS_WHEN_EMPTY = 8000;
  /** A timer that sets itself again, to no effect, is waited for this long. */
  const MAX_FRUITLESS_MS = 500;
  const MIN_TEXT_LENGTH = 100;
  const MAX_STEPS = 200;

  const { setTimeout: startTimeout, setInterval: startInterval, requestAnimationFrame: onFrame } = window;
  const id = Math.random();
  const timers = new Map<number, number>();
  const unseen = new Set<Element>();
  const scrollers = new Map<EventTarget, number>();
  let [textChanges, requests] = [0, 0];
  /** Inside a timer's callback: since when its chain of timers has achieved nothing. */
  let chain: { effects: number; since: number } | undefined;

  const hasWords = (node: Node): boolean =>
    /\S/.test(node.textContent ?? '') && !/^(?:SCRIPT|STYLE)$/.test(node.nodeName);
  const noteChanges = (records: MutationRecord[]): void => {
    const changesText = ({ type, addedNodes, removedNodes, target }: MutationRecord): boolean =>
      type === 'characterData' || (target.nodeName !== 'STYLE' && [...addedNodes, ...removedNodes].some(hasWords));
    if (records.some(changesText)) textChanges++;
  };
  const observer = new MutationObserver(noteChanges);
  const observe = (root: Node): void => observer.observe(root, { childList: true, characterData: true, subtree: true });
  const effects = (): number => {
    noteChanges(observer.takeRecords());
    return textChanges + requests;
  };
  observe(document);

  /** Has `after` see each call of a method. */
  function spyOn<Owner extends object>(
    owner: Owner,
    name: keyof Owner,
    after: (self: never, args: never[], result: never) => void,
  ): void {
    owner[name] = new Proxy(owner[name] as (...args: unknown[]) => unknown, {
      apply(method, self, args) {
        const result = Reflect.apply(method, self, args);
        after(self as never, args as never[], result as never);
        return result;
      },
    }) as never;
  }
  let [hasShadowRoots, isWatching] = [false, false];
  spyOn(Element.prototype, 'attachShadow', (_, __, root: ShadowRoot) => {
    observe(root);
    hasShadowRoots = true;
  });
  spyOn(window, 'fetch', () => requests++);
  spyOn(XMLHttpRequest.prototype, 'send', () => requests++);
  spyOn(IntersectionObserver.prototype, 'observe', (_, [target]: Element[]) => {
    isWatching = true;
    if (target) unseen.add(target);
  });
  spyOn(IntersectionObserver.prototype, 'unobserve', (_, [target]: Element[]) => target && unseen.delete(target));
  spyOn(EventTarget.prototype, 'addEventListener', (self: EventTarget | undefined, [type]: unknown[]) => {
    const scroller = self instanceof Element ? self : window;
    if (type === 'scroll' && !scrollers.has(scroller)) scrollers.set(scroller, 0);
  });
  for (const name of ['clearTimeout', 'clearInterval'] as const)
    spyOn(window, name, (_, [timer]: number[]) => timers.delete(timer ?? 0));

  const tracked =
    (start: Window['setTimeout'], repeats: boolean) =>
    (callback: TimerHandler, wait?: number, ...args: unknown[]): number => {
      const delay = Number(wait) || 0;
      const continued = (from: typeof chain): NonNullable<typeof chain> =>
        from?.effects === effects() ? from : { effects: effects(), since: performance.now() };
      let own = continued(chain);
      const isWorthWaiting = (): boolean => performance.now() - own.since < MAX_FRUITLESS_MS;
      const run = (): void => {
        chain = own;
        try {
          if (typeof callback === 'function') callback.apply(window, args);
          else startTimeout(callback, 0);
        } finally {
          chain = undefined;
          own = continued(own);
          if (!repeats || !isWorthWaiting()) timers.delete(timer);
        }
      };
      const timer = start(run, delay);
      if (isWorthWaiting()) timers.set(timer, delay);
      return timer;
    };
  window.setTimeout = tracked(startTimeout, false) as typeof setTimeout;
  window.setInterval = tracked(startInterval, true) as typeof setInterval;

  // A frame out of sight gets no animation frames.
  const nextFrame = (): Promise<unknown> =>
    new Promise((resolve) => {
      onFrame(() => startTimeout(resolve, 0));
      startTimeout(resolve, 100);
    });

  /** Listeners are told of each step at once, which saves waiting for a frame at each. */
  function scrollToEnd(scroller: EventTarget): boolean {
    const box = scroller instanceof Element ? scroller : document.scrollingElement;
    const end = box ? box.scrollHeight - box.clientHeight : 0;
    const reached = scrollers.get(scroller) ?? 0;
    if (!box || end <= reached) return false;
    const step = Math.max(box.clientHeight, (end - reached) / MAX_STEPS, 1);
    for (let top = reached + step; top < end + step; top += step) {
      box.scrollTo({ top: Math.min(top, end), behavior: 'instant' });
      (scroller === window ? document : scroller).dispatchEvent(new Event('scroll', { bubbles: scroller === window }));
    }
    scrollers.set(scroller, end);
    return true;
  }

  const visited = new WeakSet<Element>();
  async function visitUnseen(): Promise<boolean> {
    let steps = 0;
    for (const target of [...unseen, ...document.querySelectorAll('iframe[loading=lazy]')]) {
      if (visited.has(target) || target.nodeName === 'IMG' || target.getClientRects().length === 0) continue;
      visited.add(target);
      unseen.delete(target);
      const { top, bottom } = target.getBoundingClientRect();
      if ((top < innerHeight && bottom >= 0) || ++steps > MAX_STEPS) continue;
      target.scrollIntoView({ block: 'start', behavior: 'instant' });
      await nextFrame();
    }
    return steps > 0;
  }

  let seenHeight = 0;
  /** An endless list keeps watching one mark at its end, which each new part pushes out of sight. */
  function scrollPastWatched(): boolean {
    const box = document.scrollingElement;
    if (!isWatching || !box || box.scrollHeight <= Math.max(seenHeight, box.clientHeight)) return false;
    seenHeight = box.scrollHeight;
    box.scrollTo({ top: seenHeight, behavior: 'instant' });
    return true;
  }

  const probe: ActivityProbe = {
    async look() {
      await nextFrame();
      const length = document.body?.textContent?.trim().length ?? 0;
      const maxDelay = length < MIN_TEXT_LENGTH ? MAX_DELAY_MS_WHEN_EMPTY : MAX_DELAY_MS;
      const isBusy = document.readyState !== 'complete' || [...timers.values()].some((delay) => delay <= maxDelay);
      effects();
      return { document: id, textChanges, isBusy, hasText: length > 0 || (hasShadowRoots && textChanges > 0) };
    },
    async scrollThrough() {
      if (window.onscroll || document.onscroll || document.body?.onscroll)
        scrollers.set(window, scrollers.get(window) ?? 0);
      const hasVisited = await visitUnseen();
      const hasScrolled = [...scrollers.keys()].map(scrollToEnd).some(Boolean);
      return scrollPastWatched() || hasVisited || hasScrolled;
    },
  };
  Object.defineProperty(window, '__wordwire', { value: probe });
}
