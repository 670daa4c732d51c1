import { createRequire } from 'node:module';

/** For a package that is slow to load and seldom needed, where there can be no waiting for `import()`. */
export const onFirstUse = <Package>(name: string): (() => Package) => once(() => createRequire(import.meta.url)(name));

/** Makes the value when it is first asked for. */
export function once<Value>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= make());
}
