/** Such as "1 page" and "2 pages". `numeral` is the count as it is to be written. */
export const plural = (count: number, noun: string, numeral = String(count)): string =>
  `${numeral} ${noun}${count === 1 ? '' : 's'}`;
