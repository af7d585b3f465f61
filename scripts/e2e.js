// Runs Playwright with a browser, and passes it any arguments.
import { join } from 'node:path'
import { provideChromium } from './browser.js'
import { attempt, main, ROOT } from './tools.js'

await main(() => {
  const env = { ...process.env, PERIPORO_CHROMIUM: provideChromium() }
  const args = [join(ROOT, 'node_modules/playwright/cli.js'), 'test', ...process.argv.slice(2)]
  if (!attempt(process.execPath, args, { env })) process.exitCode = 1
})
