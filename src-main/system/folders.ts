import { existsSync, mkdirSync, statSync } from 'node:fs'
import { dirname } from 'node:path'

/** Makes a folder and its parents. Node's own recursive `mkdir` never returns where none can be made, as in /proc. */
export function makeFolder(path: string): void {
  const parent = dirname(path)
  if (parent !== path && !existsSync(parent)) makeFolder(parent)
  try {
    mkdirSync(path)
  } catch (error) {
    if (!existsSync(path)) throw error
    if (!statSync(path).isDirectory()) throw new Error('it is a file, not a folder', { cause: error })
  }
}
