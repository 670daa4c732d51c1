import { accessSync, constants } from 'node:fs';
import { delimiter, join } from 'node:path';

const COMMANDS = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'microsoft-edge',
  'microsoft-edge-stable',
];
const MAC_APPS = ['Chromium', 'Google Chrome', 'Microsoft Edge'].map(
  (name) => `/Applications/${name}.app/Contents/MacOS/${name}`,
);

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** The executable that the setting `browser` stands for, or why there is none and how to get one. */
export function findBrowser(setting: string): { path: string } | { problem: string } {
  if (/^(?:off|false)$/i.test(setting))
    return {
      problem: 'rendering is switched off. To use a Chromium, Chrome or Edge on the machine, set WORDWIRE_BROWSER=auto',
    };
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  const onPath = (name: string): string[] => folders.map((folder) => join(folder, name));
  const isAuto = /^(?:auto|on|true)$/i.test(setting);
  const path = (isAuto ? [...COMMANDS.flatMap(onPath), ...MAC_APPS] : [setting, ...onPath(setting)]).find(isExecutable);
  if (path) return { path };
  return {
    problem: isAuto
      ? 'none was found. Install Chromium, Chrome or Edge (apt-get install chromium), or set WORDWIRE_BROWSER to its path'
      : 'WORDWIRE_BROWSER names no executable. Set it to the path of Chromium, Chrome or Edge, or to auto',
  };
}
