import { messageOf } from '../base/errors.js';
import { remark } from './output.js';
import { createProgram } from './program.js';

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // `wordwire … | head` closes the pipe early, which is no fault.
  if (error.code === 'EPIPE') process.exit(0);
  remark(`wordwire: cannot write the output: ${error.message}`);
  process.exit(1);
});
// A remark that can't be written, to a full disk say, is no reason to stop.
process.stderr.on('error', () => undefined);

export async function runCommand(args: string[]): Promise<void> {
  try {
    await createProgram().parseAsync(args, { from: 'user' });
  } catch (error) {
    remark(`wordwire: ${messageOf(error)}`);
    process.exitCode = 1;
  }
}
