import { defineConfig } from 'vitest/config';
import { alias } from './scripts/aliases.js';

export default defineConfig({
  resolve: { alias },
  test: {
    globalSetup: 'test/support/scratch-setup.js',
    include: ['test/unit/**/*.test.js'],
    // Files share their modules, which spares loading and compiling the engine for each.
    isolate: false,
    testTimeout: 240_000,
    hookTimeout: 120_000,
  },
});
