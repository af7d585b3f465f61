import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['test/install/*.check.ts'],
    reporters: ['verbose'],
    // This only catches a hang: an install from git fetches the build tools and builds.
    testTimeout: 900_000,
    expect: { poll: { timeout: 60_000 } },
  },
})
