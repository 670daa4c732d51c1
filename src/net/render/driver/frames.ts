import type { CDPSession, Frame, Page } from 'playwright-core';
import { settlesWithin } from '../../../base/abort.js';

const WORLD = 'wordwire';
const ATTACH_WAIT_MS = 1000;

/** A frame's document, as the DevTools protocol reaches it. */
export interface FrameContext {
  session: CDPSession;
  frameId: string;
  /** That of the page's own scripts. */
  contextId: number;
}

/** An object that stays in a frame. */
export class RemoteObject<Value> {
  constructor(
    private readonly session: CDPSession,
    private readonly objectId: string,
  ) {}

  async read<Result>(pick: (value: Value) => Result): Promise<Result> {
    return (await this.call(pick, 0, true)).value;
  }

  /** The id of the frame that the picked element holds. */
  async frameIdOf(pick: (value: Value, index: number) => unknown, index: number): Promise<string | undefined> {
    const { objectId } = await this.call(pick, index, false);
    return (await this.session.send('DOM.describeNode', { objectId })).node.frameId;
  }

  private async call(pick: (value: Value, index: number) => unknown, index: number, returnByValue: boolean) {
    const { objectId } = this;
    const call = { objectId, functionDeclaration: String(pick), arguments: [{ objectId }, { value: index }] };
    return (await this.session.send('Runtime.callFunctionOn', { ...call, returnByValue })).result;
  }
}

/**
 * Runs code in the frames of a page. Playwright's `evaluate` needs the page's globals, and so fails on a page that has
 * a `Map` or a `Node` of its own.
 */
export class Frames {
  topId = '';
  private readonly contexts = new Map<string, FrameContext>();
  /** For the frames that have a process of their own. */
  private readonly sessions = new Map<Frame, Promise<CDPSession | undefined>>();

  async watch(page: Page): Promise<void> {
    const session = await this.attach(page, page);
    this.topId = (await session.send('Page.getFrameTree')).frameTree.frame.id;
    page.on('framenavigated', (frame) => {
      if (frame === page.mainFrame()) return;
      const attachAnew = async (earlier?: CDPSession): Promise<CDPSession> => {
        this.forget((context) => context.session === earlier);
        earlier?.detach().catch(() => undefined);
        return this.attach(page, frame);
      };
      // It is refused for a frame in its parent's process.
      const attaching = Promise.resolve(this.sessions.get(frame)).then(attachAnew);
      this.sessions.set(
        frame,
        attaching.catch(() => undefined),
      );
    });
    page.on('framedetached', (frame) => this.sessions.delete(frame));
  }

  /** The top one first. It is undefined while that navigates. */
  async all(): Promise<(FrameContext | undefined)[]> {
    await settlesWithin(Promise.all(this.sessions.values()), ATTACH_WAIT_MS);
    return [this.contexts.get(this.topId), ...[...this.contexts.values()].filter((one) => one.frameId !== this.topId)];
  }

  get(frameId: string | undefined): FrameContext | undefined {
    return this.contexts.get(frameId ?? '');
  }

  private async attach(page: Page, target: Page | Frame): Promise<CDPSession> {
    const session = await page.context().newCDPSession(target);
    session.on('Runtime.executionContextCreated', ({ context: { id, auxData } }) => {
      const { isDefault, frameId } = auxData ?? {};
      if (isDefault && frameId) this.contexts.set(frameId, { session, frameId, contextId: id });
    });
    session.on('Runtime.executionContextDestroyed', ({ executionContextId }) =>
      this.forget((context) => context.session === session && context.contextId === executionContextId),
    );
    session.on('Runtime.executionContextsCleared', () => this.forget((context) => context.session === session));
    await session.send('Runtime.enable');
    return session;
  }

  private forget(isGone: (context: FrameContext) => boolean): void {
    for (const context of this.contexts.values()) if (isGone(context)) this.contexts.delete(context.frameId);
  }
}

/** Beside the page's own scripts. Undefined when it throws. */
export async function evaluate<Result>(frame: FrameContext, code: () => Promise<Result>): Promise<Result | undefined> {
  const { session, contextId } = frame;
  const call = { expression: `(${code})()`, contextId, awaitPromise: true, returnByValue: true };
  const { result, exceptionDetails } = await session.send('Runtime.evaluate', call);
  return exceptionDetails ? undefined : result.value;
}

/** In a world that shares the document with the page, but none of its scripts' changes. */
export async function evaluateIsolated<Options, Result>(
  { session, frameId }: FrameContext,
  code: (options: Options) => Result,
  options: Options,
): Promise<RemoteObject<Result>> {
  const { executionContextId } = await session.send('Page.createIsolatedWorld', { frameId, worldName: WORLD });
  const call = { executionContextId, functionDeclaration: String(code), arguments: [{ value: options }] };
  const { result, exceptionDetails } = await session.send('Runtime.callFunctionOn', call);
  if (exceptionDetails || !result.objectId) throw new Error(`Expected a frame to be read: ${exceptionDetails?.text}`);
  return new RemoteObject(session, result.objectId);
}
