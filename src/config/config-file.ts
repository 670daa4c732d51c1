import { readFile } from 'node:fs/promises';
import { extname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { messageOf } from '../base/errors.js';
import { SETTING_NAMES, SettingsError } from './settings.js';
import { unknownName } from './values.js';

type Values = Record<string, unknown>;

const isPlain = (value: unknown): value is Values =>
  typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;

/** The file's shared values, with those of `profile` laid over them. */
export async function readConfigFile(path: string, profile: string | undefined): Promise<Values> {
  const content = await load(path).catch((error: unknown) => {
    // The lines after the first quote the file, which may hold secrets.
    throw new SettingsError(
      `cannot read the config file ${path}: ${messageOf(error).split('\n')[0]?.replace(/:$/, '')}`,
    );
  });
  if (!isPlain(content)) throw new SettingsError(`the config file ${path} must hold an object of settings`);
  const { profiles = {}, ...shared } = content;
  if (!isPlain(profiles) || !Object.values(profiles).every((values) => values === null || isPlain(values))) {
    throw new SettingsError(`profiles in ${path} must map each name to an object of settings`);
  }
  // A slip in the production profile should show in development too.
  for (const [name, values] of Object.entries(profiles)) {
    const unknown = Object.keys(values ?? {}).find((setting) => !SETTING_NAMES.some((known) => known === setting));
    if (unknown) throw new SettingsError(`profile ${name}: ${unknownName('setting', unknown, SETTING_NAMES)}`);
  }
  if (profile === undefined) return shared;
  if (!Object.hasOwn(profiles, profile)) {
    throw new SettingsError(`${path}: ${unknownName('profile', profile, Object.keys(profiles))}`);
  }
  return overlay(shared, (profiles[profile] ?? {}) as Values);
}

async function load(path: string): Promise<unknown> {
  if (['.js', '.mjs', '.cjs'].includes(extname(path).toLowerCase())) {
    return (await import(pathToFileURL(resolve(path)).href)).default;
  }
  // JSON is YAML too, and this way a trailing comma does no harm.
  const { parse } = await import('yaml');
  return parse(decode(await readFile(path)).replace(/\r\n?/g, '\n'), { merge: true, logLevel: 'error' }) ?? {};
}

/** Windows editors and shells save with a byte-order mark, often as UTF-16. */
function decode(bytes: Buffer): string {
  const isLittleEndian = bytes[0] === 0xff || bytes[1] === 0;
  const isBigEndian = bytes[0] === 0xfe || bytes[0] === 0;
  try {
    return new TextDecoder(isLittleEndian ? 'utf-16le' : isBigEndian ? 'utf-16be' : 'utf-8', { fatal: true }).decode(
      bytes,
    );
  } catch {
    throw new Error('it is not UTF-8 or UTF-16; save it as UTF-8');
  }
}

function overlay(base: Values, top: Values): Values {
  const merged = Object.entries(top).map(([name, value]) => {
    const under = base[name];
    return [name, isPlain(under) && isPlain(value) && name !== 'limitBackend' ? overlay(under, value) : value];
  });
  return { ...base, ...Object.fromEntries(merged) };
}
