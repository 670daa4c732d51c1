import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { type Browser, chromium } from 'playwright-core';
import { DISABLED_FEATURES_FLAG } from '../../src/net/render/driver/launch.js';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const QUIET_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** Starts a headless Chromium that makes no requests of its own. The caller closes it. */
export function launchChromium(): Promise<Browser> {
  return chromium.launch({
    executablePath: findChromium(),
    headless: true,
    args: [...QUIET_FLAGS, DISABLED_FEATURES_FLAG],
  });
}

export function findChromium(): string {
  const { CHROMIUM_PATH, PATH = '' } = process.env;
  const candidates = CHROMIUM_PATH
    ? [CHROMIUM_PATH]
    : NAMES.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name)));
  const found = candidates.find((path) => existsSync(path));
  if (found) return found;
  throw new Error(
    `These tests need Chromium, and found none ${CHROMIUM_PATH ? `at ${CHROMIUM_PATH}` : 'on PATH'}. ` +
      'Install it (apt-get install chromium), or set CHROMIUM_PATH to a Chromium or Chrome executable.',
  );
}
