#!/usr/bin/env node
import { importBundled } from '../base/package-info.js';

// Reading the maps would add a fifth to a small count, which prints no stack trace. It can have `--enable-source-maps`.
if (process.argv[2] !== 'count') process.setSourceMapsEnabled(true);
const { runCommand } = await importBundled<typeof import('./run.js')>('command');
await runCommand(process.argv.slice(2));
