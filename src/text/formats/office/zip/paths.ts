import { posix } from 'node:path';

/** The entry that a link in the entry `from` means. It is only ever looked up in the archive. */
export function entryPathOf(from: string, link: string): string {
  const path = link.replace(/#.*/s, '').replaceAll('\\', '/');
  return posix.join(path.startsWith('/') ? '/' : `/${posix.dirname(from)}`, path).slice(1);
}

/** Writers disagree between links and entries on case, percent-encoding, slashes and Unicode form. */
export function loosePathOf(path: string): string {
  return percentDecoded(path).replaceAll('\\', '/').replace(/^\//, '').normalize().toLowerCase();
}

export function percentDecoded(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}
