const MONTHS = 'January February March April May June July August September October November December'.split(' ');
const DAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');
const DAY_SECONDS = 86_400;
const LAST_SERIAL = 2_958_465;

export const DATE_TOKEN = /^(?:y+|m+|d+|h+|s+|am\/pm|a\/p|\[[hms]+\])$/i;

/** Names of months and days are English, as the file doesn't hold the ones that its author saw. */
export function formatSerialDate(
  serial: number,
  tokens: string[],
  literal: (token: string) => string,
  is1904: boolean,
) {
  if (serial < 0 || serial > LAST_SERIAL) return '';
  const seconds = Math.round(serial * DAY_SECONDS);
  // Excel takes 1900 for a leap year.
  const epoch = is1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, serial < 60 ? 31 : 30);
  const date = new Date(epoch + seconds * 1000);
  const codes = tokens.filter((token) => DATE_TOKEN.test(token)).map((token) => token.toLowerCase());
  const hours = date.getUTCHours();
  let index = -1;
  const shown = tokens.map((token) => {
    if (!DATE_TOKEN.test(token)) return literal(token);
    const code = codes[++index] ?? '';
    const padded = (value: number): string => String(value).padStart(Math.min(code.length, 2), '0');
    const named = (name = ''): string => (code.length === 3 ? name.slice(0, 3) : name);
    switch (code[0]) {
      case 'y':
        return String(date.getUTCFullYear()).slice(code.length > 2 ? 0 : 2);
      case 'd':
        return code.length > 2 ? named(DAYS[date.getUTCDay()]) : padded(date.getUTCDate());
      case 'h':
        return padded(codes.some((other) => other[0] === 'a') ? hours % 12 || 12 : hours);
      case 's':
        return padded(date.getUTCSeconds());
      case 'a':
        return hours < 12 ? 'AM' : 'PM';
      case '[':
        return String(Math.floor(seconds / (code[1] === 'h' ? 3600 : code[1] === 'm' ? 60 : 1)));
      default: {
        if (code.length > 2) return named(MONTHS[date.getUTCMonth()]);
        const isMinute = codes[index - 1]?.includes('h') || codes[index + 1]?.includes('s');
        return padded(isMinute ? date.getUTCMinutes() : date.getUTCMonth() + 1);
      }
    }
  });
  return shown.join('');
}
