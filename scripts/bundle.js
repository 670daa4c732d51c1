// Node takes about a millisecond to load a module, and a count needs hundreds. So the command and the workers run
// from a bundle of the same source as the library.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { build } from 'rolldown';

/** The packages that every start needs. The others are loaded as installed, when they are first used. */
const BUNDLED_PACKAGES =
  /^(?:@exodus\/bytes|commander|dataloader|double-metaphone|entities|fastest-levenshtein|htmlparser2|ipaddr\.js|lru-cache|zod)(?:\/|$)/;

/** These are built with the part of their package that they use, so that users need not install the rest. */
const SELF_CONTAINED = ['text/analysis/detector', 'api/http/graphiql', 'api/monitoring/statsd'];

/** The bundle imports these from the library. A config file throws the library's errors, so the class must be the same. */
const SHARED = ['base/errors', ...SELF_CONTAINED];

function outsideTheBundle(path, importer) {
  if (!path.startsWith('.')) return !BUNDLED_PACKAGES.test(path) && path;
  const module = relative('src', join(dirname(importer), path));
  return SHARED.some((shared) => `${shared}.js` === module) && `../${module}`;
}

/** `leaveOut` is asked about each import in our own source, and may give a path to import in place of bundling it. */
async function bundleOf(input, output, leaveOut) {
  const resolveId = (path, importer) => {
    const id = importer?.startsWith(resolve('src')) && leaveOut(path, importer);
    return id ? { id, external: true } : undefined;
  };
  const built = await build({
    input,
    output: { ...output, comments: false, sourcemapExcludeSources: true },
    platform: 'node',
    transform: { target: 'node20.19' },
    // hot-shots tries it for Unix sockets, which we do not use.
    external: ['unix-dgram'],
    makeAbsoluteExternalsRelative: false,
    plugins: [{ name: 'leave-out', resolveId }],
    checks: { ineffectiveDynamicImport: false },
  });
  return built.output.flatMap(({ moduleIds = [] }) => moduleIds);
}

function licencesOf(modules) {
  const folders = new Set(modules.flatMap((module) => /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(module) ?? []));
  return [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    return `${name} ${version}\n\n${file ? readFileSync(join(folder, file), 'utf8') : license}`;
  });
}

export async function bundle() {
  const modules = await Promise.all([
    bundleOf(
      'src/cli/run.ts',
      { dir: 'dist/command-bundle', entryFileNames: 'index.js', sourcemap: true },
      outsideTheBundle,
    ),
    bundleOf(
      'src/worker.ts',
      { dir: 'dist/worker-bundle', entryFileNames: 'index.js', sourcemap: true },
      outsideTheBundle,
    ),
    ...SELF_CONTAINED.map((module) =>
      bundleOf(`src/${module}.ts`, { file: `dist/${module}.js` }, (path) => path.startsWith('.') && path),
    ),
  ]);
  writeFileSync('dist/bundled-licences.txt', licencesOf(modules.flat()).join(`\n${'-'.repeat(80)}\n`));
}
