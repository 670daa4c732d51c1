import type { Scrolling, SpyOn, Waits } from './scrolling.js';

export interface Activity {
  /** Differs for each document that a frame has held. */
  document: number;
  textChanges: number;
  /** It is loading, or has a timer that may yet bring text. */
  isBusy: boolean;
  hasText: boolean;
}

export interface ActivityProbe extends Scrolling {
  look(): Promise<Activity>;
}

/** Runs in every frame before the page's own scripts, and so can use nothing from outside this function. */
export function watchActivity(watchScrolling: (spyOn: SpyOn, waits: Waits) => Scrolling): void {
  /** A timer further off than this is taken for a reminder or a carousel, unless the page has nothing else to show. */
  const MAX_DELAY_MS = 2500;
  const MAX_DELAY_MS_WHEN_EMPTY = 8000;
  /** A timer that sets itself again, to no effect, is waited for this long. */
  const MAX_FRUITLESS_MS = 500;
  const MIN_TEXT_LENGTH = 100;
  const MAX_OBSERVER_WAIT_MS = 2500;

  const { setTimeout: startTimeout, setInterval: startInterval, requestAnimationFrame: onFrame } = window;
  // A page may give these names to things of its own.
  const [NativePromise, NativeObserver, { apply }] = [Promise, IntersectionObserver, Reflect];
  const { observe: observeUnspied } = NativeObserver.prototype;
  const id = Math.random();
  const timers = new Map<number, number>();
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
  const spyOn: SpyOn = (owner, name, after) => {
    owner[name] = new Proxy(owner[name] as (...args: unknown[]) => unknown, {
      apply(method, self, args) {
        const result = apply(method, self, args);
        after(self as never, args as never[], result as never);
        return result;
      },
    }) as never;
  };
  let hasShadowRoots = false;
  spyOn(Element.prototype, 'attachShadow', (_, __, root: ShadowRoot) => {
    observe(root);
    hasShadowRoots = true;
  });
  spyOn(window, 'fetch', () => requests++);
  spyOn(XMLHttpRequest.prototype, 'send', () => requests++);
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

  // A sandboxed frame has neither timers nor animation frames, and one out of sight only timers.
  const runsScripts = !matchMedia('(scripting: none)').matches;
  const nextFrame = (afterMs = 0): Promise<unknown> =>
    new NativePromise<void>((resolve) => {
      if (!runsScripts) return resolve();
      onFrame(() => startTimeout(resolve, afterMs));
      startTimeout(resolve, afterMs + 100);
    });
  // A new observer is told along with the page's own, however late a busy machine draws the frame.
  const ownObserverIsTold = (): Promise<unknown> =>
    new NativePromise((resolve) => {
      const own = new NativeObserver(() => {
        own.disconnect();
        startTimeout(resolve, 0);
      });
      if (document.documentElement) apply(observeUnspied, own, [document.documentElement]);
      void nextFrame(MAX_OBSERVER_WAIT_MS).then(resolve);
    });
  // In a frame that is just coming into sight, an observer is no sign that it has been drawn.
  const nextObservation = window === window.top ? ownObserverIsTold : nextFrame;

  const probe: ActivityProbe = {
    async look() {
      await nextFrame();
      const length = document.body?.textContent?.trim().length ?? 0;
      const maxDelay = length < MIN_TEXT_LENGTH ? MAX_DELAY_MS_WHEN_EMPTY : MAX_DELAY_MS;
      const isBusy = document.readyState !== 'complete' || [...timers.values()].some((delay) => delay <= maxDelay);
      effects();
      return { document: id, textChanges, isBusy, hasText: length > 0 || (hasShadowRoots && textChanges > 0) };
    },
    ...watchScrolling(spyOn, { nextFrame, nextObservation }),
  };
  Object.defineProperty(window, '__wordwire', { value: probe });
}
