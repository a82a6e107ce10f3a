import { defineConfig } from 'vitest/config';

const shared = { setupFiles: ['test/support/setup.js'], testTimeout: 120_000, hookTimeout: 120_000 };

export default defineConfig({
  test: {
    globalSetup: ['test/support/global-setup.js'],
    projects: [
      { test: { ...shared, name: 'unit', include: ['test/**/*.test.js'], exclude: ['test/services/**'] } },
      {
        test: {
          ...shared,
          name: 'services',
          include: ['test/services/**/*.test.js'],
          fileParallelism: false,
          // A first run installs the servers' packages.
          hookTimeout: 900_000,
        },
      },
    ],
  },
});
