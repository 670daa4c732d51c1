import type { Logger } from './base/log.js';
import { parseSettings, type SettingsInput } from './config/settings.js';
import type { Network } from './fetch/network.js';
import { createLogger } from './server/logger.js';
import { openWordwire, type Wordwire } from './wordwire.js';

export { type ErrorCode, WordwireError } from './base/errors.js';
export type { Charge, LimitEvent, LimitRequest, QuotaBackend, Verdict } from './config/limit-types.js';
export type { CountOptions, WordCount } from './wordwire.js';
export type { Logger, Network, Wordwire };

/** Any setting by its name in the config file. The environment is not read. */
export interface WordwireOptions extends SettingsInput {
  /** Without one, warnings and errors go to standard error. */
  logger?: Logger;
  /** Replaces name lookup and dialling. The address guard still applies. */
  network?: Network;
}

export async function createWordwire({ logger, network, ...input }: WordwireOptions = {}): Promise<Wordwire> {
  const settings = parseSettings({ logLevel: 'warn', ...input });
  return openWordwire(settings, { log: logger ?? createLogger(settings, process.stderr), network });
}
