import { readConfigFile } from './config-file.js';
import { DEFAULTS, parseSettings, SETTING_NAMES, type SettingName, type Settings, SettingsError } from './settings.js';
import { nearestName } from './values.js';

const UNPREFIXED: SettingName[] = ['host', 'port', 'redisUrl', 'mongodbUrl'];
const FILE_ONLY: SettingName[] = ['limits', 'ruleSets', 'limitKey', 'limitExempt', 'onLimit', 'limitBackend'];
const SECRETS: string[] = ['tokenSecret', 'tokenPrivateKey'] satisfies SettingName[];
const HIDDEN = '***';

const inWords = (name: string, separator: string): string => name.replace(/[A-Z]/g, `${separator}$&`);

function variableOf(name: SettingName): string {
  return `${UNPREFIXED.includes(name) ? '' : 'WORDWIRE_'}${inWords(name, '_').toUpperCase()}`;
}

const NAME_BY_VARIABLE = new Map(
  SETTING_NAMES.filter((name) => !FILE_ONLY.includes(name)).map((name) => [variableOf(name), name]),
);

export interface Flags extends Partial<Record<SettingName, string>> {
  config?: string;
  profile?: string;
}

export interface LoadedSettings {
  settings: Settings;
  /** The effective values as a user would write them, with secrets hidden. */
  printable: Record<string, unknown>;
}

/** Flags beat the environment, which beats the file. */
export async function loadSettings(flags: Flags, env: NodeJS.ProcessEnv): Promise<LoadedSettings> {
  refuseMisspeltVariables(env);
  const path = flags.config ?? (env.WORDWIRE_CONFIG || undefined);
  const profile = flags.profile ?? (env.WORDWIRE_PROFILE || undefined);
  if (profile && !path) throw new SettingsError(`the profile ${profile} needs a config file: set WORDWIRE_CONFIG`);

  const values = path ? await readConfigFile(path, profile) : {};
  const labels = new Map<string, string>();
  for (const [variable, name] of NAME_BY_VARIABLE) {
    const value = flags[name] ?? (env[variable] || undefined);
    if (value === undefined) continue;
    values[name] = value;
    labels.set(name, flags[name] === undefined ? variable : `--${inWords(name, '-').toLowerCase()}`);
  }
  const settings = parseSettings(values, (name) => labels.get(name) ?? name);
  const effective: Record<string, unknown> = { ...DEFAULTS, ...values };
  const printable = SETTING_NAMES.map((name) => [name, printableOf(name, effective[name], settings[name])]);
  return { settings, printable: Object.fromEntries(printable) };
}

/** Only near misses are refused: Kubernetes and client programs set WORDWIRE_ variables of their own. */
function refuseMisspeltVariables(env: NodeJS.ProcessEnv): void {
  const known = [...NAME_BY_VARIABLE.keys(), 'WORDWIRE_CONFIG', 'WORDWIRE_PROFILE'];
  for (const [variable, value] of Object.entries(env)) {
    if (!variable.startsWith('WORDWIRE_') || known.includes(variable) || value?.startsWith('tcp://')) continue;
    const nearest = nearestName(variable, known);
    if (nearest) throw new SettingsError(`unknown setting ${variable}; did you mean ${nearest}?`);
  }
}

function printableOf(name: string, written: unknown, parsed: unknown): unknown {
  if (parsed === undefined) return null;
  if (SECRETS.includes(name)) return HIDDEN;
  if (name.endsWith('Url'))
    return String(parsed)
      .replace(/\/\/.*@/, `//${HIDDEN}@`)
      .replace(/\?.*/, `?${HIDDEN}`);
  if (name === 'limitBackend') return '(custom)';
  const hasUnit = typeof parsed === 'number' && String(parsed) !== String(written);
  const value = hasUnit || name === 'limits' || name === 'ruleSets' ? (written ?? parsed) : parsed;
  return JSON.parse(JSON.stringify(value, (_, inner) => (typeof inner === 'function' ? '(function)' : inner)));
}
