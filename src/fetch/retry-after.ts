/** A Retry-After header in seconds from now. A date is read by the site's own clock, if it sent that. */
export function secondsToRetry(header: string | undefined, date: string | undefined): number | undefined {
  const text = header?.trim() ?? '';
  const seconds = /^\d+(?:\.\d+)?$/.test(text)
    ? Number(text)
    : (Date.parse(text) - (Date.parse(date ?? '') || Date.now())) / 1000;
  return Number.isFinite(seconds) ? Math.max(seconds, 0) : undefined;
}
