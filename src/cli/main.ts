#!/usr/bin/env node
import { messageOf } from '../base/errors.js';
import { remark } from './output.js';
import { createProgram } from './program.js';

// `wordwire … | head` closes the pipe early, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1));

try {
  await createProgram().parseAsync();
} catch (error) {
  remark(`wordwire: ${messageOf(error)}`);
  process.exitCode = 1;
}
