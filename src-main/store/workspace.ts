import { resolve } from 'node:path'
import envPaths from 'env-paths'

/** The folder that holds the runs: the one given, else PERIPORO_WORKSPACE, else the user's data folder. */
export function workspaceFolder(given?: string): string {
  return resolve(given || process.env.PERIPORO_WORKSPACE || envPaths('periporo', { suffix: '' }).data)
}
