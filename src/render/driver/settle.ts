import { setTimeout as sleep } from 'node:timers/promises';
import type { Frame, Page } from 'playwright-core';
import { settlesWithin } from '../../base/abort.js';
import type { Activity, ActivityProbe } from '../in-page/activity.js';
import type { Traffic } from './traffic.js';

const POLL_MS = 15;
/** Nothing is under way in this time, so it only has to cover what can't be seen, such as a database's answer. */
const QUIET_MS = 60;
/** An empty page is not believed so soon. */
const QUIET_MS_WHEN_EMPTY = 1500;
/** A page that goes on asking, while its text stays the same for this long, is polling. */
const STEADY_TEXT_MS = 3000;
const MAX_SCROLLS = 20;
const MAX_FRAMES = 50;
const FRAME_WAIT_MS = 1000;

type Probed = typeof globalThis & { __wordwire: ActivityProbe };

/** Undefined while it navigates or hangs. */
async function ask<T>(frame: Frame, question: () => Promise<T>, waitMs: number): Promise<T | undefined> {
  const answer = frame.evaluate(question).catch(() => undefined);
  return (await settlesWithin(answer, waitMs)) ? answer : undefined;
}

const look = (): Promise<Activity> => (globalThis as Probed).__wordwire.look();
const scrollThrough = (): Promise<boolean> => (globalThis as Probed).__wordwire.scrollThrough();

/** Waits until nothing that could bring text is under way, scrolling as a reader would. False if that never comes. */
export async function settle(page: Page, traffic: Traffic, deadline: number): Promise<boolean> {
  const inEachFrame = <T>(question: () => Promise<T>, waitMs: number): Promise<(T | undefined)[]> =>
    // A frame that has yet to load has no address, and no one to answer.
    Promise.all(
      page
        .frames()
        .filter((frame) => frame.url() !== '')
        .slice(0, MAX_FRAMES)
        .map((frame) => ask(frame, question, waitMs)),
    );
  let last = { text: '', all: '', textAt: Date.now(), allAt: Date.now() };
  for (let scrolls = 0; Date.now() < deadline && !page.isClosed(); await sleep(POLL_MS)) {
    const frames = await inEachFrame(look, FRAME_WAIT_MS);
    const now = Date.now();
    const text = frames.map((frame) => `${frame?.document} ${frame?.textChanges}`).join();
    const all = `${text} ${traffic.events}`;
    const isBusy = traffic.isBusy || !frames[0] || frames.some((frame) => frame?.isBusy);
    last = {
      text,
      all,
      textAt: text === last.text ? last.textAt : now,
      allAt: all === last.all && !isBusy ? last.allAt : now,
    };

    const hasText = frames.some((frame) => frame?.hasText);
    const isQuiet = now - last.allAt >= (hasText ? QUIET_MS : QUIET_MS_WHEN_EMPTY);
    const isPolling = hasText && now - last.textAt >= STEADY_TEXT_MS && traffic.longestWaitMs < STEADY_TEXT_MS / 3;
    // Scrolling starts before the quiet has been waited out, so that one wait serves for both.
    if ((isBusy && !isPolling) || (scrolls > 0 && !isQuiet && !isPolling)) continue;
    const hasMoved = (await inEachFrame(scrollThrough, Math.max(deadline - now, 0))).some(Boolean);
    if (hasMoved) last.allAt = Date.now();
    else if (isQuiet || isPolling) return isQuiet;
    if ((hasMoved || scrolls === 0) && ++scrolls > MAX_SCROLLS) return false;
  }
  return false;
}
