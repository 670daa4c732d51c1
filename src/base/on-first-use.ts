import { createRequire } from 'node:module';
import { once } from './once.js';

/** For a package that is slow to load and seldom needed, where there can be no waiting for `import()`. */
export const onFirstUse = <Package>(name: string): (() => Package) => once(() => createRequire(import.meta.url)(name));
