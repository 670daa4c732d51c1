import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { settlesWithin } from '../../base/abort.js';
import { WordwireError } from '../../base/errors.js';
import { packageFile } from '../../base/package-info.js';
import type { BrowserCalls, CallMessage, Question, ReplyMessage } from './messages.js';

const HEAP_MB = 512;
const EXIT_WAIT_MS = 3000;
/** The browser runs strangers' code, so it is told none of the service's secrets. */
const PASSED_VARIABLES = [
  'PATH',
  'HOME',
  'TMPDIR',
  'LANG',
  'TZ',
  'LD_LIBRARY_PATH',
  'FONTCONFIG_PATH',
  'XDG_RUNTIME_DIR',
];

/**
 * The process that drives the browser. A page can make the browser report any amount, and that is then not the
 * service's memory or main thread. It ends, and takes the browser along, when its channel to the service closes.
 */
export class BrowserProcess {
  isAlive = true;
  /** By tab: whether it may load a document. */
  readonly gates = new Map<number, (url: URL) => Promise<boolean>>();
  private readonly child: ChildProcess;
  private readonly pending = new Map<number, (reply: ReplyMessage) => void>();
  private readonly exited: Promise<unknown>;
  private lastId = 0;

  constructor() {
    this.child = fork(packageFile('dist/net/render/driver/main.js'), {
      execArgv: [`--max-old-space-size=${HEAP_MB}`],
      env: Object.fromEntries(Object.entries(process.env).filter(([name]) => PASSED_VARIABLES.includes(name))),
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
      // Out of the service's group, so that a signal to all of that still leaves it the time to clean up.
      detached: true,
    });
    this.child.on('message', (message: ReplyMessage | Question) =>
      'question' in message ? this.answer(message).catch(() => undefined) : this.pending.get(message.id)?.(message),
    );
    this.exited = once(this.child, 'exit')
      .catch(() => undefined)
      .then(() => {
        this.isAlive = false;
        for (const [id, answer] of this.pending)
          answer({ id, code: 'UNAVAILABLE', message: 'The browser ended. Try again shortly.' });
      });
    this.child.on('error', () => undefined);
  }

  call<Name extends keyof BrowserCalls>(
    name: Name,
    options: Parameters<BrowserCalls[Name]>[0],
  ): ReturnType<BrowserCalls[Name]> {
    const id = ++this.lastId;
    return new Promise<unknown>((resolve, reject) => {
      const answer = (reply: ReplyMessage): void => {
        this.pending.delete(id);
        if ('result' in reply) resolve(reply.result);
        else
          reject(reply.code ? new WordwireError(reply.code, reply.message, reply.details) : new Error(reply.message));
      };
      this.pending.set(id, answer);
      this.child.send({ id, name, options } satisfies CallMessage, (error) => {
        if (error) answer({ id, code: 'UNAVAILABLE', message: 'The browser ended. Try again shortly.' });
      });
    }) as ReturnType<BrowserCalls[Name]>;
  }

  async close(): Promise<void> {
    this.isAlive = false;
    if (this.child.connected) this.child.disconnect();
    // The browser ends by itself once the pipe from its driver closes.
    if (!(await settlesWithin(this.exited, EXIT_WAIT_MS))) this.child.kill('SIGKILL');
  }

  private async answer({ question, tab, url }: Question): Promise<void> {
    const mayLoad = await this.gates
      .get(tab)?.(new URL(url))
      .catch(() => false);
    await this.call('answer', { question, mayLoad: mayLoad ?? false });
  }
}
