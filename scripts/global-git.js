// To prepare a git dependency, npm runs `npm install` in a temporary clone. Under `-g` that command inherits the
// option, and so replaces the package's global folder with a link to the clone, which npm soon deletes.
// The real dependencies would be unpacked into that folder at the same time, but `bundleDependencies` in package.json
// prevents it: npm unpacks a package with a bundle before any other.
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs'
import { basename, join } from 'node:path'
import { readJson, ROOT } from './tools.js'

/** Gives npm back the empty folder that it means to fill. The link of `npm install -g .` in a checkout stays. */
export function unlinkTemporaryClone() {
  const prefix = process.env.npm_config_global_prefix
  if (!prefix || !basename(ROOT).startsWith('git-clone')) return
  const modules = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules')
  const folder = join(modules, readJson('package.json').name)
  if (!lstatSync(folder, { throwIfNoEntry: false })?.isSymbolicLink()) return
  if (!existsSync(folder) || realpathSync(folder) !== realpathSync(ROOT)) return
  unlinkSync(folder)
  mkdirSync(folder)
}
