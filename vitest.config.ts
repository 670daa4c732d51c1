import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const BUILD = fileURLToPath(new URL('dist/', import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      // Without this Vitest loads graphql twice, and its instanceof checks fail.
      { find: /^graphql$/, replacement: 'graphql/index.js' },
      // Node runs the build as users do, and faster than Vitest runs the source.
      { find: /^(?:\.\.\/)+src\/(?!web\/)/, replacement: BUILD },
    ],
  },
  test: {
    server: { deps: { external: [/\/dist\//] } },
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/after-each-file.ts'],
    // Only a test that hangs should meet these, however slow the machine.
    testTimeout: 300_000,
    hookTimeout: 300_000,
    // Tests spend much of their time waiting for servers and timers.
    maxWorkers: 4,
    // Loading every module anew for each file would take a seventh of the run.
    isolate: false,
  },
});
