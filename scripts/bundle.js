// Writes the script that src/base/bundle.ts runs: the command and the workers' tasks, with the packages that every
// start needs. Each module in it is run when it is first imported, and other packages are then loaded as installed.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join, resolve } from 'node:path';
import { build } from 'esbuild';

const BUNDLED_PACKAGES =
  /^(?:@exodus\/bytes|commander|dataloader|double-metaphone|entities|fastest-levenshtein|htmlparser2|ipaddr\.js|lru-cache|stopword|zod)(?:\/|$)/;

/** What stands in the bundle for a module outside it, by namespace. `host` is the script's parameter. */
const STAND_INS = {
  builtin: (name) => `module.exports = process.getBuiltinModule('${name}');`,
  errors: () => 'module.exports = host.errors;',
  installed: (name) =>
    `import 'importing:${name}'; export * from 'imported:${name}'; export default imported['${name}'].default;`,
  importing: (name) => `imported['${name}'] = await host.import('${name}');`,
  imported: (name) => `module.exports = imported['${name}'];`,
};

const standIns = {
  name: 'stand-ins',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /./ }, ({ path, importer, resolveDir, namespace, kind }) => {
      if (isBuiltin(path)) return { namespace: 'builtin', path };
      if (namespace === 'installed') return { namespace: path.split(':')[0], path: path.split(':')[1] };
      if (kind === 'entry-point' || !importer.startsWith(resolve('src'))) return undefined;
      // A config file or a worker throws the library's class, and the bundle must know it for its own.
      if (join(resolveDir, path) === resolve('src/base/errors.js')) return { namespace: 'errors', path: 'errors' };
      return path.startsWith('.') || BUNDLED_PACKAGES.test(path) ? undefined : { namespace: 'installed', path };
    });
    for (const [namespace, sourceOf] of Object.entries(STAND_INS))
      onLoad({ filter: /./, namespace }, ({ path }) => ({ contents: sourceOf(path) }));
  },
};

function licencesOf(inputs) {
  const folders = new Set(inputs.flatMap((input) => /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
  return [...folders].sort().map((folder) => {
    const { name, version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    return `${name} ${version}\n\n${readFileSync(join(folder, file), 'utf8')}`;
  });
}

export async function bundle() {
  const { outputFiles, metafile } = await build({
    stdin: {
      contents: "host.parts = { command: () => import('./cli/run.js'), worker: () => import('./worker.js') };",
      resolveDir: 'src',
    },
    bundle: true,
    format: 'esm',
    platform: 'node',
    target: 'node20.19',
    define: { 'import.meta.url': 'host.url' },
    plugins: [standIns],
    minifyWhitespace: true,
    lineLimit: 200,
    legalComments: 'none',
    metafile: true,
    write: false,
  });
  const code = outputFiles[0].text
    // A script has no import() of its own.
    .replace(/\bawait\s+import\(/g, 'await host.import(')
    // esbuild leaves regular expressions as they are, and ASCII alone is read several times faster.
    .replace(/[^\0-~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  writeFileSync('dist/bundle.js', `(host) => {\n'use strict';\nconst imported = {};\n${code}}`);
  writeFileSync('dist/bundle-licences.txt', licencesOf(Object.keys(metafile.inputs)).join(`\n${'-'.repeat(80)}\n`));
}
