import { existsSync, readFileSync } from 'node:fs';
import { Script } from 'node:vm';
import * as errors from './errors.js';

/*
 * Node takes about a millisecond to load a module, and a count needs hundreds. So the command and the workers run
 * from one script, which scripts/bundle.js makes of the same source as the library.
 */
const BUNDLE = new URL('../bundle.js', import.meta.url);

/** Only the Node that made the build finds it. Any other compiles the script as it goes. */
export const COMPILED_BUNDLE = new URL(`../bundle-${process.version}-${process.arch}.bin`, import.meta.url);

/** `parts` imports the command or the workers' tasks, and whoever calls one says what it gives. */
export function openBundle<Parts>(): { script: Script; parts: Parts } {
  const cachedData = existsSync(COMPILED_BUNDLE) ? readFileSync(COMPILED_BUNDLE) : undefined;
  const script = new Script(readFileSync(BUNDLE).toString('latin1'), { filename: BUNDLE.href, cachedData });
  const host = { url: import.meta.url, errors, import: (name: string) => import(name), parts: undefined as Parts };
  script.runInThisContext()(host);
  return { script, parts: host.parts };
}
