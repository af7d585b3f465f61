// Builds the kernels, then the bundles, beside `out`. They take its place only when whole, so that a failed build
// leaves the last good one, and a program that runs from it does not meet half of a new one.
import { cpSync, existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'electron-vite'
import { lock } from 'proper-lockfile'
import { sourceDigest, STAMP } from './stamp.js'
import { main, npm, ROOT } from './tools.js'

const OUT = join(ROOT, 'out')
const NEXT = join(OUT, 'next')

function replace(part) {
  if (existsSync(join(OUT, part))) renameSync(join(OUT, part), join(NEXT, `old-${part}`))
  renameSync(join(NEXT, part), join(OUT, part))
}

await main(async () => {
  mkdirSync(OUT, { recursive: true })
  const retries = { retries: 600, factor: 1, minTimeout: 500 }
  const unlock = await lock(OUT, { lockfilePath: join(OUT, 'lock'), stale: 60_000, retries })
  try {
    const digest = sourceDigest()
    rmSync(NEXT, { recursive: true, force: true })
    npm(['run', '--silent', 'build:kernels'])
    await build({ root: ROOT, logLevel: 'warn', ignoreConfigWarning: true, build: { outDir: NEXT } })
    cpSync(join(ROOT, 'src-solver/kernels/kernels.wasm'), join(NEXT, 'main/kernels.wasm'))
    for (const part of ['main', 'renderer']) replace(part)
    writeFileSync(join(ROOT, STAMP), JSON.stringify({ digest }))
  } finally {
    rmSync(NEXT, { recursive: true, force: true })
    await unlock()
  }
})
