import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { createLogger } from '../api/monitoring/logger.js';
import type { CountingServices, Services } from '../api/services.js';
import { once } from '../base/lazy.js';
import type { Logger } from '../base/log.js';
import { type Flags, loadSettings } from '../config/load-settings.js';
import type { Settings } from '../config/settings.js';
import { type AppOptions, openCounting } from '../open-counting.js';
import { remark } from './output.js';

const COMMAND_CACHE_BYTES = 16 * 2 ** 20;

type Opener<Opened> = (settings: Settings, options: AppOptions) => Promise<Opened>;

/** Most commands log nothing, and should not wait for a logger to load. */
function lateLogger(): Logger {
  const logger = once(() => createLogger({ logLevel: 'warn', logFormat: 'text' }, process.stderr));
  const ignore = (): void => undefined;
  return {
    debug: ignore,
    info: ignore,
    warn: (...line) => logger().warn(...line),
    error: (...line) => logger().error(...line),
  };
}

/** A command that is run from the wrong folder would otherwise seem to have lost the server's data. */
function remarkOnNewDataFolder({ dataDir, mongodbUrl }: Settings): void {
  if (mongodbUrl || existsSync(dataDir)) return;
  remark(
    `Note: Starting a new data folder, ${resolve(dataDir)}. To use a server's data, run this from its folder, or add --data-dir.`,
  );
}

function using<Opened extends { close(): Promise<unknown> }>(open: Opener<Opened>) {
  type Use = (opened: Opened, settings: Settings) => Promise<void>;
  return async (flags: Flags, use: Use, { isInline = false } = {}): Promise<void> => {
    const { settings } = await loadSettings(flags, process.env);
    const opened = await open(settings, { log: lateLogger(), isInline });
    try {
      await use(opened, settings);
    } finally {
      await opened.close();
    }
  };
}

/** For commands that only read pages: no store is opened, and nothing is left on disk. */
export const withCounting = using<CountingServices>(openCounting);

/** For commands that use the server's own stores, also while it runs. They seldom come back to a page in memory. */
export const withServices = using<Services>(async (settings, options) => {
  remarkOnNewDataFolder(settings);
  return (await import('../app.js')).openServices({ ...settings, memoryCacheSize: COMMAND_CACHE_BYTES }, options);
});

/** For commands that need only what a backup holds. */
export const withDurableStores = using(async (settings, options) => {
  remarkOnNewDataFolder(settings);
  return (await import('../app.js')).openDurableStores(settings, options);
});
