import { readFileSync } from 'node:fs';

/** A file that ships with the package, by its path from the package's root. */
export function packageFile(path: string): URL {
  return new URL(`../../${path}`, import.meta.url);
}

/** The command or the workers' tasks, as scripts/bundle.js joins them. The caller says what they export. */
export function importBundled<Exports>(name: 'command' | 'worker'): Promise<Exports> {
  return import(packageFile(`dist/${name}-bundle/index.js`).href);
}

export const VERSION: string = JSON.parse(readFileSync(packageFile('package.json'), 'utf8')).version;
