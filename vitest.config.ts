import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // Many tests start real processes, which are slow on a busy machine.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // The default would leave one of two cores idle.
    maxWorkers: Math.min(8, availableParallelism()),
    // No test mocks a module, so the files of one worker can share what it has loaded.
    isolate: false,
    unstubEnvs: true,
    // Each process that a test starts would first read a site's extra certificates, and no test leaves the machine.
    env: { NODE_EXTRA_CA_CERTS: '' },
    // The build is to run as Node runs it.
    server: { deps: { external: [/\/dist\/src\//] } },
  },
});
