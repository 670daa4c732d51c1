// The entry of the process that drives the browser.
import type { Browser } from 'playwright-core';
import { messageOf, WordwireError } from '../../../base/errors.js';
import type { BrowserCalls, CallMessage, Question, ReplyMessage } from '../messages.js';
import { launchBrowser } from './launch.js';
import { Tab } from './tab.js';

let browser: Browser | undefined;
const tabs = new Map<number, Tab>();
const unanswered = new Map<number, (mayLoad: boolean) => void>();
let lastQuestion = 0;

function ask(tab: number, url: string): Promise<boolean> {
  const question = ++lastQuestion;
  send({ question, tab, url });
  return new Promise((resolve) => unanswered.set(question, resolve));
}

const calls: BrowserCalls = {
  async launch({ path, hasSandbox }) {
    browser = await launchBrowser(path, hasSandbox);
    browser.on('disconnected', () => process.exit());
  },
  async openTab({ tab, ...options }) {
    if (!browser) throw new Error('Expected a browser before a tab');
    tabs.set(tab, await Tab.open(browser, options));
  },
  async render({ tab, isGated, ...options }) {
    const open = tabs.get(tab);
    if (!open) throw new Error('Expected an open tab');
    return open.render(options, isGated ? (url) => ask(tab, url) : undefined);
  },
  async answer({ question, mayLoad }) {
    unanswered.get(question)?.(mayLoad);
    unanswered.delete(question);
  },
  async closeTab({ tab }) {
    const open = tabs.get(tab);
    tabs.delete(tab);
    await open?.close();
  },
};

function send(message: ReplyMessage | Question): void {
  process.send?.(message, undefined, undefined, () => undefined);
}

process.on('message', ({ id, name, options }: CallMessage) => {
  calls[name](options as never).then(
    (result) => send({ id, result }),
    (error: unknown) =>
      send({
        id,
        message: messageOf(error),
        ...(error instanceof WordwireError && { code: error.code, details: error.details }),
      }),
  );
});
// On exit, Playwright kills the browser and removes its profile.
process.on('disconnect', () => process.exit());
// What a closing tab leaves unanswered must not end the others.
process.on('unhandledRejection', () => undefined);
