import { distance } from 'fastest-levenshtein';
import * as z from 'zod';
import { isAddressOrRange } from '../base/address-ranges.js';
import { messageOf } from '../base/errors.js';

// Each kind of value also takes its text form, as the environment and flags give nothing else.

const MS_PER = { ms: 1, '': 1000, s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000 };
const BYTES_PER = {
  '': 1,
  b: 1,
  kb: 1e3,
  mb: 1e6,
  gb: 1e9,
  tb: 1e12,
  kib: 2 ** 10,
  mib: 2 ** 20,
  gib: 2 ** 30,
  tib: 2 ** 40,
};
const YES = ['true', 'on', 'yes', '1'];
const NO = ['false', 'off', 'no', '0'];

function amountOf(input: unknown, units: Record<string, number>): number {
  const [, digits, unit = ''] = /^(\d+(?:\.\d+)?)\s*([a-z]*)$/.exec(String(input).trim().toLowerCase()) ?? [];
  return Object.hasOwn(units, unit) ? Math.round(Number(digits) * (units[unit] ?? Number.NaN)) : Number.NaN;
}

/** Milliseconds, or NaN. A bare number is seconds. */
export function millisecondsOf(input: unknown): number {
  return amountOf(input, MS_PER);
}

function scalar<T>(expected: string, read: (input: string) => T | undefined) {
  return z.custom<string | number | boolean>().transform((input, context): T => {
    const value = typeof input === 'object' ? undefined : read(String(input).trim());
    if (value !== undefined) return value;
    context.addIssue({ code: 'custom', message: `expected ${expected}, got ${JSON.stringify(input) ?? 'nothing'}` });
    return z.NEVER;
  });
}

const within = (value: number, min: number, max: number) => (value >= min && value <= max ? value : undefined);

export const integer = (min: number, max: number) =>
  scalar(`a whole number from ${min} to ${max}`, (text) =>
    /^\d+$/.test(text) ? within(Number(text), min, max) : undefined,
  );

/** In milliseconds. The default ceiling is what a timer can hold. */
export const duration = (max = '24d') =>
  scalar(`a duration such as 500ms, 15s, 10m or 1h, up to ${max}`, (text) =>
    within(millisecondsOf(text), 1, millisecondsOf(max)),
  );

/** In bytes. */
export const size = (min: string, max: string) =>
  scalar(`a size from ${min} to ${max}`, (text) =>
    within(amountOf(text, BYTES_PER), amountOf(min, BYTES_PER), amountOf(max, BYTES_PER)),
  );

export const onOff = scalar('on or off', (text) =>
  [...YES, ...NO].includes(text.toLowerCase()) ? YES.includes(text.toLowerCase()) : undefined,
);

export const oneOf = <const T extends string>(...names: T[]) =>
  scalar(`one of ${names.join(', ')}`, (text) => names.find((name) => name === text.toLowerCase()));

export const text = scalar('some text', (input) => input || undefined);

export const matching = (expected: string, shape: RegExp) =>
  scalar(expected, (input) => (shape.test(input) ? input : undefined));

/** Text that `check` does not throw on. Errors never repeat the value, which may be a secret. */
export const checked = (check: (value: string) => unknown) =>
  z
    .string({ error: 'expected text' })
    .trim()
    .superRefine((value, context) => {
      try {
        check(value);
      } catch (error) {
        context.addIssue({ code: 'custom', message: messageOf(error) });
      }
    });

/** A list, or its entries in one text with commas between them. */
export const listOf = <T>(entry: z.ZodType<T>) =>
  z
    .union([z.string(), z.array(z.string()).readonly()], { error: 'expected a list, or entries separated by commas' })
    .transform((input): unknown[] => (typeof input === 'string' ? input.split(/[,\s]+/).filter(Boolean) : [...input]))
    .pipe(z.array(entry));

export const addressRange = scalar('an address or a CIDR range', (input) =>
  isAddressOrRange(input) ? input : undefined,
);

const HOST_OR_RANGE = 'a host name, an address or a CIDR range, with no scheme or port';

function hostOrRangeOf(input: string): string | undefined {
  const bare = input.replace(/^\[(.*)\]$/, '$1');
  if (isAddressOrRange(bare)) return bare;
  return /[/:@*?#]/.test(bare) || !URL.canParse(`http://${bare}`) ? undefined : new URL(`http://${bare}`).hostname;
}

export const hostOrRange = scalar(HOST_OR_RANGE, hostOrRangeOf);

/** Also takes `.example.com` and `*.example.com`, as NO_PROXY has them. */
export const domainOrRange = scalar(HOST_OR_RANGE, (input) => hostOrRangeOf(input.replace(/^\*?\./, '')));

export const origin = scalar('* or an origin such as https://app.example', (input) => {
  if (input === '*') return input;
  return /^https?:\/\/[^/*]+\/?$/i.test(input) && URL.canParse(input) ? new URL(input).origin : undefined;
});

export const callback = <T>() => z.custom<T>((value) => typeof value === 'function', 'expected a function');

/** The known name that `name` is most likely a slip for. */
export function nearestName(name: string, known: readonly string[]): string | undefined {
  const plain = (value: string) => value.toLowerCase().replace(/^wordwire|[_-]/g, '');
  const [best] = known
    .map((other) => ({ other, edits: distance(plain(name), plain(other)) }))
    .sort((a, b) => a.edits - b.edits);
  return best && best.edits <= Math.max(2, plain(name).length / 4) ? best.other : undefined;
}

export function unknownName(kind: string, name: string, known: readonly string[]): string {
  const nearest = nearestName(name, known);
  const hint = nearest
    ? `; did you mean ${nearest}?`
    : known.length <= 10
      ? `; known: ${known.join(', ') || 'none'}`
      : '';
  return `unknown ${kind} ${JSON.stringify(name)}${hint}`;
}

/** An object that refuses names it does not know, with a suggestion. */
export const strict = <Shape extends z.ZodRawShape>(kind: string, shape: Shape) =>
  z.strictObject(shape, {
    error: (issue) =>
      issue.code === 'unrecognized_keys'
        ? unknownName(kind, issue.keys[0] ?? '', Object.keys(shape))
        : `expected an object with names such as ${Object.keys(shape).slice(0, 2).join(' and ')}`,
  });
