import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const MINUTE = 60_000;
const COMPILED = fileURLToPath(new URL('dist/', import.meta.url));
const REGRESSION = { testTimeout: 90 * MINUTE, env: { DECLET_RESUME: '1' } };
/** Only a module that Vitest loads from source can be spied on. */
const WITH_SPIES = ['test/regress/near-miss.regress.ts'];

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
        // The regression runs the compiled code, which is what users get, and is much faster than the source.
        resolve: { alias: [{ find: /^(\.\.\/)+rtl-gen\//, replacement: COMPILED }] },
        test: {
          ...REGRESSION,
          name: 'regress',
          include: ['test/regress/*.regress.ts'],
          exclude: WITH_SPIES,
          server: { deps: { external: [/\/dist\//] } },
        },
      },
      { test: { ...REGRESSION, name: 'regress-source', include: WITH_SPIES } },
    ],
  },
});
