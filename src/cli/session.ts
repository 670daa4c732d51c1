import { type AppOptions, openCounting, openDurableStores, openServices } from '../app.js';
import { type Flags, loadSettings } from '../config/load-settings.js';
import type { Settings } from '../config/settings.js';
import type { CountingServices, Services } from '../graphql/services.js';
import { createLogger } from '../server/monitoring/logger.js';

type Opener<Opened> = (settings: Settings, options: AppOptions) => Promise<Opened>;

function using<Opened extends { close(): Promise<unknown> }>(open: Opener<Opened>) {
  return async (flags: Flags, use: (opened: Opened) => Promise<void>): Promise<void> => {
    const { settings } = await loadSettings(flags, process.env);
    const opened = await open(settings, { log: createLogger({ logLevel: 'warn', logFormat: 'text' }, process.stderr) });
    try {
      await use(opened);
    } finally {
      await opened.close();
    }
  };
}

/** For commands that only read pages: no store is opened, and nothing is left on disk. */
export const withCounting = using<CountingServices>(openCounting);

/** For commands that use the server's own stores, also while it runs. */
export const withServices = using<Services>(openServices);

/** For commands that copy keys and indexed pages. */
export const withDurableStores = using(openDurableStores);
