import { cpSync, globSync, readFileSync, statSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import config from '../../../electron-builder.json' with { type: 'json' }
import { outsideArchive, PACKAGE_FOLDER } from '../../../src-main/system/installation.ts'
import { scratch } from '../support.ts'
import { openElectron } from './launch.ts'

function copy(patterns: string[], target: string): void {
  for (const pattern of patterns) {
    const files = globSync(pattern, { cwd: PACKAGE_FOLDER }).filter((path) =>
      statSync(join(PACKAGE_FOLDER, path)).isFile(),
    )
    expect(files, pattern).not.toEqual([])
    for (const path of files) cpSync(join(PACKAGE_FOLDER, path), join(target, path))
  }
}

/** Lays the files out as electron-builder.json says, with a plain folder for the archive. */
function packagedApp(): string {
  const archive = join(scratch(), 'app.asar')
  copy(['package.json', ...config.files.filter((pattern) => !pattern.startsWith('!'))], archive)
  symlinkSync(join(PACKAGE_FOLDER, 'node_modules'), join(archive, 'node_modules'))
  copy(config.asarUnpack, `${archive}.unpacked`)
  return archive
}

test('a path in the archive has its twin beside it, on any system', () => {
  expect(outsideArchive('/opt/resources/app.asar/out/a.js')).toBe('/opt/resources/app.asar.unpacked/out/a.js')
  expect(outsideArchive('C:\\resources\\app.asar\\a.js')).toBe('C:\\resources\\app.asar.unpacked\\a.js')
  for (const path of ['/app.asar.unpacked/a.js', '/my-app.asar/a.js']) expect(outsideArchive(path)).toBe(path)
})

test.skipIf(process.platform === 'win32')('the unpacked files suffice for the solver and the fonts', async () => {
  const { call, api, answer, runToEnd } = await openElectron({ folder: packagedApp() })
  expect(await api('examples')).toContainEqual(expect.objectContaining({ id: 'strip-wave' }))
  expect(await call('menu')).not.toContain('toggleDevTools')

  const { id } = await runToEnd()
  const figure = { quantity: { field: 'pore_pressure' }, panels: [{ run: id, frame: 1 }] }
  const path = join(scratch(), 'figure.png')
  await Promise.all([api('exports/save', { kind: 'fields', figure }), answer('.png', path)])
  expect(readFileSync(path).toString('latin1', 1, 4)).toBe('PNG')
})
