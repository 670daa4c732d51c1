// No page's address has a fragment, so under one a rendered copy goes through every tier apart from the plain copy.
const MARK = '#rendered';

/** `route` is the fragment, such as `#/guide`, by which an app's scripts choose what to show. */
export const renderedUriOf = (uri: string, route = ''): string => uri + MARK + route;

/** Undefined for the address of a plain copy. */
export function parseRenderedUri(copyUri: string): { uri: string; route: string } | undefined {
  const at = copyUri.indexOf(MARK);
  return at < 0 ? undefined : { uri: copyUri.slice(0, at), route: copyUri.slice(at + MARK.length) };
}

/** The address of the page that a copy is of. */
export const pageUriOf = (copyUri: string): string => copyUri.replace(MARK, '');
