import { messageOf, WordwireError } from '../base/errors.js';

/** Keeps the cause from a file system error, without its code and its repeat of the path. */
export const unreadableFile = (path: string, error: unknown): WordwireError =>
  new WordwireError('BAD_USER_INPUT', `Cannot read ${path}: ${messageOf(error).replace(/^\w+: |,.*/g, '')}.`);
