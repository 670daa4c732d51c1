import { DATE_TOKEN, formatSerialDate } from './date-format.js';

type NumberFormat = (value: number) => string;

export interface CellFormat {
  number: NumberFormat;
  text(text: string): string;
}

const MAX_CODE_LENGTH = 255;
const TOKEN = /"[^"]*"?|[\\_*].|\[[^\]]*\]?|general|am\/pm|a\/p|y+|m+|d+|h+|s+|\.?[#0?][#0?,.]*(?:e[+-]0+)?|./gi;
const CONDITION = /^\[([<>=]{1,2})\s*(-?[\d.]+)\]/;
const DIGITS = /^\.?[#0?]/;

/** Spreadsheets keep 15 digits, and what lies beyond is noise of binary fractions. */
const generalNumber: NumberFormat = (value) => String(Number(value.toPrecision(15))).toUpperCase();
export const GENERAL: CellFormat = { number: generalNumber, text: (text) => text };

function literalOf(token: string): string {
  if (token[0] === '"') return token.replaceAll('"', '');
  if (token[0] === '\\') return token.slice(1);
  if (token[0] === '_' || token[0] === '*') return ' ';
  return token[0] === '[' ? (/^\[\$([^\]-]*)/.exec(token)?.[1] ?? '') : token;
}

function formatDigits(value: number, pattern: string): string {
  const [mantissa = '', exponent] = pattern.split(/e/i);
  const [whole = '', fraction = ''] = mantissa.split('.');
  const decimals = Math.min(fraction.replaceAll(',', '').length, 20);
  if (exponent) return value.toExponential(decimals).replace(/e(.)(\d+)/, (_, s, n) => `E${s}${n.padStart(2, '0')}`);
  const scaled = value / 1000 ** (/,*$/.exec(mantissa)?.[0].length ?? 0);
  if (scaled >= 1e15) return generalNumber(scaled);
  // Rounds as the decimal number would: 1.005 is stored as a little less.
  const rounded = Math.round(Number((scaled * 10 ** decimals).toPrecision(15))) / 10 ** decimals;
  const [integer = '', rest = ''] = rounded.toFixed(decimals).split('.');
  const zeros = (part: string): number => part.split('0').length - 1;
  const padded = (integer === '0' ? '' : integer).padStart(zeros(whole), '0');
  const shownRest = rest.replace(/0+$/, '').padEnd(zeros(fraction), '0');
  const grouped = /,[#0?]/.test(whole) ? padded.replace(/\B(?=(?:\d{3})+$)/g, ',') : padded;
  return shownRest ? `${grouped}.${shownRest}` : grouped;
}

function sectionFormat(tokens: string[], is1904: boolean): NumberFormat {
  if (tokens.some((token) => DATE_TOKEN.test(token))) {
    return (value) => formatSerialDate(value, tokens, literalOf, is1904);
  }
  // Fractions, and digits spread among literals, are shown plainly.
  if (tokens.filter((token) => DIGITS.test(token)).length > 1) return generalNumber;
  const scale = tokens.includes('%') ? 100 : 1;
  const pieces = tokens.map((token): NumberFormat => {
    if (DIGITS.test(token)) return (value) => formatDigits(value * scale, token);
    const literal = literalOf(token);
    return /^(?:general|@)$/i.test(token) ? generalNumber : () => literal;
  });
  return (value) => pieces.map((piece) => piece(value)).join('');
}

function conditionOf(tokens: string[]): ((value: number) => boolean) | undefined {
  const [, sign, bound] = tokens.map((token) => CONDITION.exec(token)).find(Boolean) ?? [];
  if (!sign) return undefined;
  return (value) => sign.includes(value < Number(bound) ? '<' : value > Number(bound) ? '>' : '=');
}

function numberFormatOf(sections: string[][], is1904: boolean): NumberFormat {
  const formats = sections.map((tokens) => sectionFormat(tokens, is1904));
  const [positive = generalNumber, negative, zero = positive] = formats;
  const signed = (format: NumberFormat, value: number): string => (value < 0 ? `-${format(-value)}` : format(value));
  const conditions = sections.map(conditionOf);
  if (conditions.some(Boolean)) {
    if (sections.length === 3) conditions[1] ??= (value) => value < 0;
    return (value) => signed(formats.find((_, index) => conditions[index]?.(value) ?? true) ?? generalNumber, value);
  }
  return (value) => (value < 0 && negative ? negative(-value) : signed(value === 0 ? zero : positive, value));
}

/** Compiles a format code. Its sections are for positive numbers, negative ones, zero and text, unless they have conditions. */
export function cellFormatOf(code: string, is1904: boolean): CellFormat {
  if (!code || code.length > MAX_CODE_LENGTH) return GENERAL;
  const sections: string[][] = [[]];
  for (const token of code.match(TOKEN) ?? []) {
    if (token === ';') sections.push([]);
    else sections.at(-1)?.push(token);
  }
  const forText = sections[3] ?? (sections.at(-1)?.includes('@') ? sections.pop() : undefined);
  const isText = (token: string): boolean => /^(?:general|@)$/i.test(token);
  return {
    number: numberFormatOf(sections.slice(0, 3), is1904),
    // A text is written once, however often the code asks for it.
    text: (text) =>
      forText
        ?.map((token, at) => (!isText(token) ? literalOf(token) : at === forText.findIndex(isText) ? text : ''))
        .join('') ?? text,
  };
}
