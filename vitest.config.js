import { defineConfig } from 'vitest/config';

const shared = { setupFiles: ['test/support/setup.js'], testTimeout: 120_000, hookTimeout: 120_000 };

/** These install packages in their hooks, which is slow on a new machine. */
const installing = (name) => ({
  test: { ...shared, name, include: [`test/${name}/**/*.test.js`], fileParallelism: false, hookTimeout: 900_000 },
});

export default defineConfig({
  test: {
    globalSetup: ['test/support/global-setup.js'],
    projects: [
      { test: { ...shared, name: 'unit', include: ['test/**/*.test.js'], exclude: ['test/{services,package}/**'] } },
      installing('services'),
      installing('package'),
    ],
  },
});
