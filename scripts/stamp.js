import { createHash } from 'node:crypto'
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { readJson, ROOT } from './tools.js'

export const STAMP = 'out/stamp.json'

const FOLDERS = ['src-solver', 'src-main', 'src-renderer']
const FILES = ['package.json', 'package-lock.json', 'tsconfig.json', 'electron.vite.config.ts']
const PRODUCTS = ['out/main/cli.js', 'out/renderer/index.html', 'src-solver/kernels/kernels.wasm']

/** A digest of all that the build reads. */
export function sourceDigest() {
  const within = (folder) => readdirSync(join(ROOT, folder), { recursive: true }).map((path) => join(folder, path))
  const hash = createHash('sha256')
  for (const path of [...FILES, ...FOLDERS.flatMap(within)].sort()) {
    if (path.endsWith('.wasm') || !statSync(join(ROOT, path)).isFile()) continue
    hash.update(`${path}\0`).update(readFileSync(join(ROOT, path)))
  }
  return hash.digest('hex')
}

export function isBuilt() {
  return PRODUCTS.every((path) => existsSync(join(ROOT, path))) && readJson(STAMP)?.digest === sourceDigest()
}
