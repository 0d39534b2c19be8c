import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Workspace packages resolve to their sources, so the tests need no build.
  ssr: { resolve: { conditions: ['tradewind-source'] } },
  test: {
    // It is published for bundlers, with imports that Node cannot resolve.
    server: { deps: { inline: ['ra-data-odata-server'] } },
    include: ['{packages,apps}/*/test/**/*.test.ts', 'test/*.test.ts'],
    globalSetup: 'test/global-setup.ts',
    // The default leaves one core idle, which is half of a small machine.
    maxWorkers: '100%',
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
