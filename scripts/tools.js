// The scripts are plain JavaScript with Node's own modules, since they run before anything is installed.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'

export const ROOT = join(import.meta.dirname, '..')

/** Runs a program in the project's folder, and tells whether it succeeded. */
export function attempt(program, args, options = {}) {
  return spawnSync(program, args, { cwd: ROOT, stdio: 'inherit', ...options }).status === 0
}

/** Runs npm, which puts the packaged Node first on the path of any script. A failure throws. */
export function npm(args, options = {}) {
  // On Windows npm is a batch file, which only a shell can start.
  const done =
    process.platform === 'win32'
      ? attempt(`npm ${args.join(' ')}`, [], { ...options, shell: true })
      : attempt('npm', args, options)
  if (!done) throw new Error(`\`npm ${args.join(' ')}\` failed; see above.`)
}

/** Runs a script's work. A failure ends it with its message, and without a stack. */
export async function main(work) {
  try {
    await work()
  } catch (error) {
    console.error(error.message)
    process.exitCode = 1
  }
}

export function readJson(path) {
  return existsSync(join(ROOT, path)) ? JSON.parse(readFileSync(join(ROOT, path), 'utf8')) : undefined
}
