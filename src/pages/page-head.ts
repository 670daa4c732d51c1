import * as z from 'zod';
import { PAGE_WARNING_CODES, type Warning } from '../text/warning.js';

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

/** The version of every stored page record, head and body. A record with a higher one is never touched. */
export const PAGE_FORMAT = 1;

/** Only its code is checked, as each warning has figures of its own. */
export const warningSchema = z
  .looseObject({ code: z.enum(PAGE_WARNING_CODES) })
  .transform((stored) => stored as Warning);

/** Which copy of a page something came from. */
export const stampSchema = z.object({
  /** The page's address, or for a rendered copy what `renderedUriOf` makes of it. */
  uri: z.string(),
  /** A digest of what the site sent: equal versions have equal counts. */
  version: z.string(),
  /** When the site last sent or confirmed this version. */
  fetchedAt: z.number(),
  /**
   * Other versions fetched before this moment are out of date; by default it is `fetchedAt`. An instance that downloads
   * only to catch up with another keeps that one's moment, or a page that differs on every fetch would bounce between them.
   */
  outdatesBefore: z.number().optional(),
  expiresAt: z.number(),
  exceptions: z.array(z.tuple([z.string(), z.string()]).readonly()),
});

const headSchema = stampSchema.extend({
  finalUri: z.string(),
  contentType: z.string().optional(),
  etag: z.string().optional(),
  lastModified: z.string().optional(),
  /** The X-Robots-Tag headers, one a line. */
  robotsTag: z.string().optional(),
  /** So a crawl can't take this copy for one that it would get with its own cookies. */
  setsCookies: z.boolean().optional(),
  downloadWarnings: z.array(warningSchema).optional(),
  /** Only a rendered copy has this: what went wrong as it was rendered. */
  renderWarnings: z.array(warningSchema).optional(),
  /** Only an indexed copy has this, and only if less than the whole page is searchable. */
  indexedPart: z
    .object({ scope: z.enum(['PAGE', 'MAIN']), select: z.string().optional(), exclude: z.string().optional() })
    .optional(),
});

export type PageStamp = z.infer<typeof stampSchema>;
export type PageHead = z.infer<typeof headSchema>;

export interface PageRecord {
  head: PageHead;
  /** The bytes of a `PageBody`. */
  body: Uint8Array;
}

/** Undefined for anything missing or damaged. */
export function parseJson<T>(schema: z.ZodType<T>, json: unknown): T | undefined {
  if (json === null || json === undefined) return undefined;
  try {
    return schema.parse(JSON.parse(String(json)));
  } catch {
    return undefined;
  }
}

export function parseHead(json: unknown): PageHead | undefined {
  return parseJson(headSchema, json);
}

export function supersedes(newer: PageStamp, older: PageStamp): boolean {
  return newer.version !== older.version && (newer.outdatesBefore ?? newer.fetchedAt) > older.fetchedAt;
}
