import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { createWordwire } from '../../src/index.js';
import { clientsOf } from './clients.js';
import { configFile, runCommand, testSettings } from './command.js';
import { recordingLog } from './log.js';

import { startSite } from './site.js';

async function open(options) {
  const logger = recordingLog();
  const settings = {
    port: 0,
    allowHosts: '127.0.0.1',
    ...testSettings(),
    drainTimeout: '100ms',
    ...options,
  };
  const wordwire = await createWordwire({ ...settings, logger });
  const run = (...args) => runCommand(args, { WORDWIRE_CONFIG: configFile({ ...settings, network: undefined }) });
  return {
    ...clientsOf(await wordwire.listen()),
    settings,
    log: logger.lines,
    close: () => wordwire.close(),
    /** Runs a command on the same stores. */
    run,
    async createKey(...flags) {
      const { code, stdout, stderr } = await run('keys', 'create', 'tester', ...flags);
      if (code !== 0) throw new Error(stderr);
      return stdout.trim();
    },
  };
}

/** A service on a loopback port, until the test ends. A second worker would take longer to start than most tests do. */
export async function startService(options = {}) {
  const service = await open({ workers: 1, ...options });
  onTestFinished(service.close);
  return service;
}

/** An object that `start` fills before the suite's first test. */
export function forSuite(start) {
  const shared = {};
  beforeAll(async () => Object.assign(shared, await start()));
  afterAll(() => (shared.close ?? shared.kill)?.());
  return shared;
}

export const suiteSite = () => forSuite(() => startSite());
export const suiteService = (options = () => ({})) => forSuite(() => open(options()));
