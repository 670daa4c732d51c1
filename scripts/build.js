// Compiles the service and bundles the command and the web page into dist/. Types are checked by `npm run typecheck`.
import { execFileSync } from 'node:child_process';
import { chmodSync, rmSync } from 'node:fs';
import { build } from 'esbuild';
import { bundle } from './bundle.js';

rmSync('dist', { recursive: true, force: true });
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', '.', '--noCheck'], { stdio: 'inherit' });
await bundle();

chmodSync('dist/cli/main.js', 0o755);
await build({
  entryPoints: [
    'src/web/index.html',
    'src/web/app.ts',
    'src/web/graphiql-fetcher.ts',
    'src/web/app.css',
    'src/web/icon.svg',
  ],
  loader: { '.html': 'copy', '.svg': 'copy' },
  outdir: 'dist/web',
  bundle: true,
  minify: true,
  format: 'esm',
  target: 'es2022',
});
