import { findChromium } from './chromium.js';

/** Settings for a test that is about the browser. Root can't use its sandbox. */
export const withBrowser = (settings = {}) => ({ browser: findChromium(), browserSandbox: false, ...settings });

export const app = (script, rest = '') =>
  `<!doctype html><title>App</title><div id="root"></div>${rest}<script>const root = document.getElementById('root'); ${script}</script>`;
