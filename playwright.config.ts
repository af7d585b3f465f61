import { defineConfig } from 'playwright/test'

export default defineConfig({
  testDir: 'test/e2e',
  testMatch: '*.spec.ts',
  // A test mostly keeps one core busy, with its window or with its small model.
  workers: 2,
  fullyParallel: true,
  // These only end a test that hangs; none measures speed.
  timeout: 300_000,
  expect: { timeout: 30_000 },
  forbidOnly: !!process.env.CI,
  reporter: 'list',
})
