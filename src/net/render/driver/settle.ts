import { setTimeout as sleep } from 'node:timers/promises';
import type { Page } from 'playwright-core';
import { settlesWithin } from '../../../base/abort.js';
import type { Activity, ActivityProbe } from '../in-page/activity.js';
import { evaluate, type FrameContext, type Frames } from './frames.js';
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
async function ask<T>(frame: FrameContext, question: () => Promise<T>, waitMs: number): Promise<T | undefined> {
  const answer = evaluate(frame, question).catch(() => undefined);
  return (await settlesWithin(answer, waitMs)) ? answer : undefined;
}

async function askEach<T>(frames: Frames, question: () => Promise<T>, waitMs: number): Promise<(T | undefined)[]> {
  return Promise.all((await frames.all()).slice(0, MAX_FRAMES).map((frame) => frame && ask(frame, question, waitMs)));
}

const look = (): Promise<Activity> => (globalThis as Probed).__wordwire.look();
const scrollThrough = (): Promise<boolean> => (globalThis as Probed).__wordwire.scrollThrough();
const dropsRows = (): Promise<boolean> => (globalThis as Probed).__wordwire.dropsRows();

export const drawsOnlyRowsInView = async (frames: Frames): Promise<boolean> =>
  (await askEach(frames, dropsRows, FRAME_WAIT_MS)).some(Boolean);

/** Waits until nothing that could bring text is under way, scrolling as a reader would. False if that never comes. */
export async function settle(page: Page, frames: Frames, traffic: Traffic, deadline: number): Promise<boolean> {
  let last = { text: '', all: '', textAt: Date.now(), allAt: Date.now() };
  for (let scrolls = 0; Date.now() < deadline && !page.isClosed(); await sleep(POLL_MS)) {
    const seen = await askEach(frames, look, FRAME_WAIT_MS);
    const now = Date.now();
    const text = seen.map((frame) => `${frame?.document} ${frame?.textChanges}`).join();
    const all = `${text} ${traffic.events}`;
    const isBusy = traffic.isBusy || !seen[0] || seen.some((frame) => frame?.isBusy);
    last = {
      text,
      all,
      textAt: text === last.text ? last.textAt : now,
      allAt: all === last.all && !isBusy ? last.allAt : now,
    };

    const hasText = seen.some((frame) => frame?.hasText);
    const isQuiet = now - last.allAt >= (hasText ? QUIET_MS : QUIET_MS_WHEN_EMPTY);
    const isPolling = hasText && now - last.textAt >= STEADY_TEXT_MS && traffic.longestWaitMs < STEADY_TEXT_MS / 3;
    // Scrolling starts before the quiet has been waited out, so that one wait serves for both.
    if ((isBusy && !isPolling) || (scrolls > 0 && !isQuiet && !isPolling)) continue;
    const hasMoved = (await askEach(frames, scrollThrough, Math.max(deadline - now, 0))).some(Boolean);
    if (hasMoved) last.allAt = Date.now();
    else if (isQuiet || isPolling) return isQuiet;
    if ((hasMoved || scrolls === 0) && ++scrolls > MAX_SCROLLS) return false;
  }
  return false;
}
