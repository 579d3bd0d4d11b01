import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['tests/**/*.test.ts'],
    // Those install the whole package: `npm run test:install`.
    exclude: ['tests/install/**'],
    globalSetup: ['tests/support/browser-setup.ts'],
    // Limits on a hang, not on speed: those live in the benchmarks.
    testTimeout: 120_000,
    hookTimeout: 240_000,
    maxWorkers: 2,
    expect: { poll: { timeout: 30_000 } },
  },
});
