import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Without the alias Vitest loads graphql twice, and its instanceof checks fail.
  resolve: { alias: [{ find: /^graphql$/, replacement: 'graphql/index.js' }] },
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: ['test/support/announce.ts'],
    setupFiles: ['test/support/after-each-file.ts'],
    testTimeout: 60_000,
    hookTimeout: 60_000,
    // Tests spend much of their time waiting for servers and timers.
    maxWorkers: 4,
    // Loading every module anew for each file would take a seventh of the run.
    isolate: false,
  },
});
