import { WordwireError } from '../../base/errors.js';
import type { Requester } from '../../pages/requester.js';
import type { PageTask, Reading, ReadPage } from '../fetching/page-reader.js';
import type { Payer } from './job.js';

/** Hands errands to whichever instance is free, this one included. */
export interface Fleet {
  /** Undefined when no answer will come. */
  ask(errand: string, signal: AbortSignal): Promise<string | undefined>;
  answerWith(answer: (errand: string, signal: AbortSignal) => Promise<string | undefined>): Promise<void>;
  close(): Promise<void>;
}

interface Errand {
  task: PageTask;
  payer: Payer;
}

type Reply = { cookies: [cookie: string, url: string][] } & (
  | { reading: Omit<Reading, 'packedText'>; text: string | undefined }
  | { error: Pick<WordwireError, 'code' | 'message' | 'details'> }
);

/** Only the crawl itself knows where a redirect may lead. */
class Redirected extends WordwireError {
  constructor() {
    super('UNAVAILABLE', 'The page redirects.');
  }
}

/** Has any instance read a page, and reads it here when none does. */
export function readingThrough(fleet: Fleet, payer: Payer, readHere: ReadPage): ReadPage {
  return async (task, requester) => {
    const errand: Errand = { task: { ...task, wantsPage: false }, payer };
    const json = await fleet.ask(JSON.stringify(errand), requester.signal);
    if (json === undefined) return readHere(task, requester);
    const reply: Reply = JSON.parse(json);
    for (const cookie of reply.cookies) requester.onCookie?.(...cookie);
    if ('error' in reply) throw new WordwireError(reply.error.code, reply.error.message, reply.error.details);
    return { ...reply.reading, packedText: reply.text === undefined ? undefined : Buffer.from(reply.text, 'base64') };
  };
}

export function answerErrands(
  fleet: Fleet,
  readHere: ReadPage,
  requesterOf: (payer: Payer, signal: AbortSignal) => Requester,
): Promise<void> {
  return fleet.answerWith(async (json, signal) => {
    const { task, payer }: Errand = JSON.parse(json);
    const paying = requesterOf(payer, signal);
    const cookies: Reply['cookies'] = [];
    const replyOf = (reply: Reply): string => JSON.stringify(reply);
    try {
      const { packedText, ...reading } = await readHere(task, {
        ...paying,
        onCookie: (...cookie) => void cookies.push(cookie),
        beforeContact: async (url, redirects) =>
          redirects > 0 ? Promise.reject(new Redirected()) : paying.beforeContact?.(url, 0),
      });
      return replyOf({ cookies, reading, text: packedText && Buffer.from(packedText).toString('base64') });
    } catch (error) {
      if (!(error instanceof WordwireError) || error instanceof Redirected || signal.aborted) return undefined;
      const { code, message, details } = error;
      return replyOf({ cookies, error: { code, message, details } });
    }
  });
}
