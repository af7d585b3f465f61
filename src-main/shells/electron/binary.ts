/** Finds Electron's binary from plain Node. Importing the package there would start a download and print its errors. */
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'

const DOWNLOAD_TIMEOUT_MS = 600_000

/** The folder of the npm package, which an installation without development dependencies lacks. */
export function electronPackage(): string | undefined {
  try {
    return dirname(createRequire(import.meta.url).resolve('electron/package.json'))
  } catch {
    return undefined
  }
}

export function findBinary(folder: string): string | undefined {
  const record = join(folder, 'path.txt')
  if (!existsSync(record)) return undefined
  const binary = join(folder, 'dist', readFileSync(record, 'utf8'))
  return existsSync(binary) ? binary : undefined
}

/** Runs the package's own installer, which downloads the binary. */
export function fetchBinary(folder: string): string | undefined {
  spawnSync(process.execPath, [join(folder, 'install.js')], { stdio: 'ignore', timeout: DOWNLOAD_TIMEOUT_MS })
  return findBinary(folder)
}
