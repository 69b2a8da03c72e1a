import { defineConfig } from 'vitest/config';

export default defineConfig({
  // The limit is there to end a hang, and leaves room for a busy machine: many tests start processes.
  test: {
    include: ['test/**/*.test.ts'],
    testTimeout: 300_000,
    isolate: false,
    // A missing snapshot fails, as a wrong one does.
    update: 'none',
    coverage: { include: ['src/**', 'rules/**'], reporter: ['text-summary', 'html'] },
    chaiConfig: { truncateThreshold: 400 },
  },
});
