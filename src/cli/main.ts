#!/usr/bin/env node
import { openBundle } from '../base/bundle.js';

const { runCommand } = await openBundle<{ command(): Promise<typeof import('./run.js')> }>().parts.command();
await runCommand(process.argv.slice(2));
