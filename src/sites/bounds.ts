export const MAX_LISTED_PAGES = 10_000;
export const MAX_PREFIXES = 100;
export const MAX_SITEMAP_BYTES = 50 * 2 ** 20;
export const MAX_TOP_WORDS = 1000;
/** The report is made of no more text than this. */
export const MAX_REPORT = {
  characters: 200_000_000,
  bytes: 128 * 2 ** 20,
  bytesOfPage: 8 * 2 ** 20,
  timeoutMs: 300_000,
};
