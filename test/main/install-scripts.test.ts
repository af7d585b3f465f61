import { execFileSync, spawnSync } from 'node:child_process'
import { cpSync, lstatSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'
import { PACKAGE_FOLDER } from '../../src-main/system/installation.ts'
import { scratch } from './support.ts'

/** A folder called `name` with the given parts of the package, and the given other files. */
function partialCopy(name: string, parts: string[], files: Record<string, string> = {}): string {
  const folder = join(scratch(), name)
  for (const part of parts) cpSync(join(PACKAGE_FOLDER, part), join(folder, part), { recursive: true })
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true })
    writeFileSync(join(folder, path), text)
  }
  return folder
}

test.skipIf(process.platform === 'win32').for([
  { name: 'git-cloneA1b2C3', linked: false },
  { name: 'checkout', linked: true },
])('preparing $name leaves its global link in place: $linked', ({ name, linked }) => {
  const [cwd, prefix] = [partialCopy(name, ['scripts', 'package.json']), scratch()]
  const link = join(prefix, 'lib/node_modules/periporo')
  mkdirSync(dirname(link), { recursive: true })
  symlinkSync(cwd, link)
  const script = "import('./scripts/global-git.js').then((module) => module.unlinkTemporaryClone())"
  execFileSync(process.execPath, ['-e', script], { cwd, env: { npm_config_global_prefix: prefix } })
  expect([lstatSync(link).isSymbolicLink(), lstatSync(link).isDirectory()]).toEqual([linked, !linked])
})

test('an old Node says what to do when npm has not set up the packaged one', () => {
  const cwd = partialCopy('periporo', ['bin', 'node_modules/node/package.json'], {
    'out/main/cli.js': '',
    'old.cjs': "Object.defineProperty(process.versions, 'node', { value: '20.1.0' })",
  })
  const args = ['--require', './old.cjs', 'bin/periporo.cjs']
  const { status, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' })
  expect(status).toBe(1)
  expect(stderr).toMatch(/^PeriPoro needs Node 24 and this is 20\.1\.0.*scripts allowed/)
})
