// `npm run test:slurm`. It is apart from `npm test`, which must not need Slurm.
import { join } from 'node:path'
import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    root: join(import.meta.dirname, '../..'),
    include: ['test/slurm/*.check.ts'],
    globalSetup: 'test/slurm/cluster.ts',
    testTimeout: 300_000,
    expect: { poll: { timeout: 120_000, interval: 300 } },
  },
})
