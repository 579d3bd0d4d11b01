import { defineConfig } from 'vitest/config';

const CORE = ['tests/core/**/*.test.ts'];

/** Slow by nature: faults and kills, installing and updating the app, and walks that draw and audit each screen. */
const SLOW = [
  'tests/**/*.slow.test.ts',
  'tests/faults/**/*.test.ts',
  'tests/browser/app/**/*.test.ts',
  'tests/browser/{installed,offline,worker-death,other-engines,scanning,node-tools,inspect}.test.ts',
];

// Those install the whole package: `npm run test:install`.
const INSTALL = ['tests/install/**'];

const project = (name: string, include: string[], exclude: string[] = []) => ({
  extends: true as const,
  test: { name, include, exclude },
});

export default defineConfig({
  test: {
    projects: [
      project('core', CORE, SLOW),
      project('product', ['tests/**/*.test.ts'], [...CORE, ...SLOW, ...INSTALL]),
      project('slow', SLOW),
    ],
    setupFiles: ['tests/support/checked-requests.ts'],
    globalSetup: ['tests/support/browser-setup.ts'],
    // Limits on a hang, not on speed: those live in the benchmarks.
    testTimeout: 120_000,
    hookTimeout: 240_000,
    maxWorkers: 2,
    experimental: { fsModuleCache: true, fsModuleCachePath: '.cache/tests' },
    expect: { poll: { timeout: 30_000 } },
  },
});
