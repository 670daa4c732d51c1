import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { buildSchema, parse, validate } from 'graphql';
import { expect, it } from 'vitest';
import { loadSettings } from '../../src/config/load-settings.js';
import { DEFAULTS, SETTING_NAMES } from '../../src/config/settings.js';
import { configFile } from '../support/command.js';
import { blocksIn, PAGES, textOf } from './manual.js';

it.each(blocksIn('graphql'))('GraphQL example %# is valid', (code) => {
  expect(validate(buildSchema(textOf('schema.graphql')), parse(code))).toEqual([]);
});

it.each(blocksIn('yaml'))('config example %# loads, with each profile', async (code) => {
  for (const profile of code.includes('profiles:') ? ['development', 'production'] : [undefined]) {
    await expect(loadSettings({ config: configFile(code), profile }, {})).resolves.toHaveProperty('settings');
  }
});

it('the source files that the architecture names exist', () => {
  const named = [
    ...(textOf('docs/architecture.md') + textOf('docs/maintaining.md')).matchAll(/`([\w/-]+\/[\w-]+\.ts)`/g),
  ].map(([, path]) => path);
  expect(named.length).toBeGreaterThan(10);
  expect(named.filter((path) => !existsSync(`src/${path}`) && !existsSync(path))).toEqual([]);
});

it('every setting is documented, with its true default', () => {
  const text = textOf('docs/configuration.md');
  expect(SETTING_NAMES.filter((name) => !text.includes(`\`${name}\``))).toEqual([]);
  const stated = [...text.matchAll(/^\| `(\w+)` \| `(.+?)` \|/gm)].map(([, name, value]) => [name, value]);
  expect(stated.length).toBeGreaterThan(30);
  expect(stated).toEqual(stated.map(([name]) => [name, String(DEFAULTS[name])]));
});

it.each(PAGES)('the links of %s lead somewhere', (file) => {
  const isBroken = ([, path, anchor]) => {
    const target = path ? join(dirname(file), path) : file;
    return (
      !existsSync(target) ||
      (anchor && !new RegExp(`^#+ ${anchor.replaceAll('-', ' ')}$`, 'im').test(textOf(target).replace(/['?]/g, '')))
    );
  };
  expect(
    [...textOf(file).matchAll(/\]\((?!http)([^)#]*)(?:#([^)]*))?\)/g)].filter(isBroken).map(([link]) => link),
  ).toEqual([]);
});

it('the README links to every page', () => {
  expect(PAGES.slice(1).filter((page) => !textOf('README.md').includes(`](${page}`))).toEqual([]);
});
