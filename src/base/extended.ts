/**
 * `{ ...base, ...more }`, for what is done for every page or request. V8 gives each object that starts with a spread and
 * then gains a field a hidden class of its own, which takes microseconds and stays until a full collection.
 */
export const extended = <Base extends object, More extends object>(
  base: Base,
  more: More,
): Omit<Base, keyof More> & More => Object.assign({}, base, more);
