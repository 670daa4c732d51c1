import { getSystemErrorMap } from 'node:util';
import { messageOf, WordwireError } from '../base/errors.js';

/** Its message names the file. */
export class UnreadableFile extends WordwireError {
  constructor(path: string, cause: unknown) {
    const [, why = messageOf(cause)] = getSystemErrorMap().get((cause as NodeJS.ErrnoException).errno ?? 0) ?? [];
    super('BAD_USER_INPUT', `Cannot read ${path}: ${why}.`);
  }
}
