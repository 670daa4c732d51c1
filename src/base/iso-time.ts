/** Formatting a date is slow, and the same moment tends to come many times in a row, so the last text is kept. */
export function isoFormatter(): (moment: number) => string {
  let last = { moment: Number.NaN, text: '' };
  return (moment) => {
    if (moment !== last.moment) last = { moment, text: new Date(moment).toISOString() };
    return last.text;
  };
}
