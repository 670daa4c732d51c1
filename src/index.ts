import { createLogger } from './api/monitoring/logger.js';
import type { Logger } from './base/log.js';
import { parseSettings, SettingsError, type SettingsInput } from './config/settings.js';
import { openWordwire, type Wordwire } from './library/wordwire.js';
import type { Network } from './net/fetch/network/network.js';

export { type ErrorCode, WordwireError } from './base/errors.js';
export type { Charge, LimitEvent, LimitRequest, QuotaBackend, Verdict } from './config/limit-types.js';
export type {
  CountOptions,
  CountSiteOptions,
  DescribeOptions,
  PageDescription,
  PageSource,
  SitePageResult,
  SiteResult,
  WordCount,
} from './library/types.js';
export type { Logger, Network, Wordwire };

/** Any setting by its name in the config file. The environment is not read. */
export interface WordwireOptions extends SettingsInput {
  /** Without one, warnings and errors go to standard error. */
  logger?: Logger;
  /** Replaces name lookup and dialling. The address guard still applies. */
  network?: Network;
  /** Yoga or Envelop plugins. Their parse, validate, context, execute and subscribe hooks run on every transport. */
  plugins?: readonly object[];
}

export async function createWordwire({
  logger,
  network,
  plugins = [],
  ...input
}: WordwireOptions = {}): Promise<Wordwire> {
  if (!Array.isArray(plugins) || plugins.some((plugin) => typeof plugin !== 'object' || !plugin))
    throw new SettingsError('bad setting plugins: expected a list of plugins, such as [useOpenTelemetry({})]');
  const settings = parseSettings({ logLevel: 'warn', ...input });
  return openWordwire(settings, { log: logger ?? createLogger(settings, process.stderr), network, plugins });
}
