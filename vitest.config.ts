import { defineConfig } from 'vitest/config';

const MINUTE = 60_000;

export default defineConfig({
  test: {
    // Most tests wait for one heavy tool.
    maxWorkers: 2,
    reporters: ['default', './test/support/summary-reporter.ts'],
    projects: [
      {
        test: {
          name: 'test',
          include: ['test/**/*.test.ts'],
          testTimeout: 10 * MINUTE,
          hookTimeout: 10 * MINUTE,
          // Loading the generator again for each file would take a second every time.
          isolate: false,
          unstubEnvs: true,
        },
      },
      {
        test: {
          name: 'regress',
          include: ['test/regress/*.regress.ts'],
          testTimeout: 90 * MINUTE,
          env: { DECLET_RESUME: '1' },
        },
      },
    ],
  },
});
