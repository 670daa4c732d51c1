import { messageOf } from '../../base/errors.js';

const UNFIT = new Map([
  ['READONLY', 'it is read-only'],
  ['OOM', 'it is out of memory'],
  ['MISCONF', 'it cannot save to its disk'],
  ['NOREPLICAS', 'it has too few replicas'],
  ['MASTERDOWN', 'it has lost its master'],
  ['CLUSTERDOWN', 'its cluster is down'],
  ['LOADING', 'it is loading its data'],
  ['BUSY', 'it is busy with a script'],
  ['NOAUTH', 'it wants a password'],
  ['WRONGPASS', 'it refuses the password'],
]);

// Before Redis 7, an error inside a script comes wrapped in "ERR Error running script … -CODE".
const CODE = /^(?:ERR Error running script.* -)?([A-Z]+) /;

export const isReply = (error: unknown): error is Error => error instanceof Error && error.name === 'ReplyError';

export function isRefusedSelect(error: unknown): boolean {
  return isReply(error) && (error as { command?: { name?: string } }).command?.name === 'select';
}

/** What is wrong with the server, if this reply is about the server and not about one command. */
export function unfitnessOf(error: unknown): string | undefined {
  if (!isReply(error)) return undefined;
  const reason = UNFIT.get(CODE.exec(messageOf(error))?.[1] ?? '');
  return reason ?? (isRefusedSelect(error) ? 'it refuses the database number in REDIS_URL' : undefined);
}
