/** Where the product's own files are, both in the built bundle (out/main) and when Node runs the source. */
import { readFileSync } from 'node:fs'
import { join } from 'node:path'

const bundled = import.meta.filename.endsWith('.js')

/** An installer keeps the app in an archive that only Electron's own `fs` can read, and some files beside it. */
export function outsideArchive(path: string): string {
  return path.replace(/([\\/]app\.asar)(?=[\\/])/, '$1.unpacked')
}

/** This file lies two folders deep, in src-main/system as in out/main. */
export const PACKAGE_FOLDER: string = join(import.meta.dirname, '../..')
export const EXAMPLES_FOLDER: string = join(PACKAGE_FOLDER, 'examples')
export const RENDERER_FOLDER: string = join(PACKAGE_FOLDER, 'out/renderer')
export const SOLVER_ENTRY: string = outsideArchive(
  join(PACKAGE_FOLDER, bundled ? 'out/main/process.js' : 'src-solver/process.ts'),
)
export const VERSION: string = JSON.parse(readFileSync(join(PACKAGE_FOLDER, 'package.json'), 'utf8')).version
