import { mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import type { Overrides } from '../../../src-main/shared/api/types.ts'
import { resolveFiles } from '../../../src-main/formats/resolve/resolve.ts'
import { applyOverrides } from '../../../src-solver/model/overrides.ts'
import { planAnalysis } from '../../../src-solver/physics/plan.ts'
import { parseModel } from '../../../src-solver/model/parse.ts'
import { openApi, project, scratch, standInShell, tinyModel } from '../support.ts'
import { AT2, boxTriangles, dxf, entity, G, rectangle, textStl } from './fixtures.ts'

const MODEL = applyOverrides(tinyModel(), {
  curves: { quake: { type: 'file', path: 'data/quake.AT2' } },
  regions: [{ file: { path: 'data\\site.dxf', layer: 'clay' }, material: 'soil' }],
  'stages.0.conditions.0': { on: 'base', type: 'acceleration', x: 1, y: 0, curve: 'quake' },
})

function withFiles(folder: string = scratch()): string {
  mkdirSync(join(folder, 'data'))
  const files = {
    'quake.AT2': AT2,
    'motions.csv': 'Station 12\nt (s),v (m/s),a (m/s2),b\n0,1,2,3\n1,4,5,6',
    'site.dxf': dxf(
      [
        rectangle('clay', [0, 0, 2000, 2000]),
        rectangle('sand', [0, 0, 2000, 3000]),
        entity('CIRCLE', 'disc', '10 1000 20 1000 40 1000'),
      ],
      4,
    ),
    'block.stl': textStl(boxTriangles([0, 0, 0], [2, 2, 1])),
  }
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, 'data', name), text)
  return folder
}

const resolved = (path: string, changes: Overrides = {}, allowOutside = false) =>
  parseModel(resolveFiles(applyOverrides(MODEL, changes), { path, allowOutside }))
const SOLID = { 'regions.0.file': { path: 'data/block.stl', unit: 'm' } }
const RIM = { boundaries: { base: { region: 0 } }, 'stages.0.conditions': [{ on: 'base', type: 'fixed' }] }
const IN_3D = { analysis: '3d', probes: {} }

test('a run keeps its record and its outline, and the model as run needs no files', async () => {
  const { periporo, read, folder } = project(MODEL)
  withFiles(folder)
  expect(await periporo('run', 'model.json', '--out', 'out')).toMatchObject({ status: 0 })
  expect(await periporo('embed', 'model.json', '--out', 'whole.json')).toMatchObject({ status: 0 })
  const { model } = JSON.parse(read('out/summary.json'))
  expect(model.curves.quake).toMatchObject({ unit: 'g', record: { times: [0, 0.005, 0.01, 0.015] } })
  expect(model.curves.quake.record.values[1]).toBeCloseTo(-0.2 * G, 10)
  expect(model.regions[0].file.loops).toEqual([[0, 0, 2, 0, 2, 2, 0, 2]])
  rmSync(join(folder, 'data'), { recursive: true })
  expect(parseModel(resolveFiles(JSON.parse(read('whole.json'))))).toEqual(model)
  expect(await periporo('check', 'model.json')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/curves.quake.path: .*no such file/),
  })
})

test('an override of a path, column, unit or layer reads the file again, though the data are embedded', () => {
  const folder = { path: withFiles(), allowOutside: false }
  const embedded = resolveFiles(MODEL, folder)
  const untouched = structuredClone(embedded)
  const changed = (overrides: Overrides) => parseModel(resolveFiles(embedded, folder, overrides))
  const other = changed({
    'curves.quake.path': 'data/motions.csv',
    'curves.quake.column': 'b',
    'curves.quake.unit': 'gal',
  })
  expect(other.curves.quake).toMatchObject({ record: { values: [0.03, 0.06] } })
  expect(changed({ 'regions.0.file.unit': 'cm' }).regions[0].file!.loops![0]).toContain(20)
  expect(changed({ 'regions.0.file.layer': 'SAND' }).regions[0].file!.loops![0]).toContain(3)
  expect(resolveFiles(embedded, undefined, { 'curves.quake.scale': 2 })).toMatchObject({
    curves: { quake: { scale: 2, record: {} } },
  })
  expect(embedded).toEqual(untouched)
})

test('lines that are left out are reported', () => {
  const remarks: string[] = []
  const folder = { path: withFiles(), allowOutside: false, onRemark: (remark: string) => remarks.push(remark) }
  resolveFiles(MODEL, folder, { 'curves.quake.path': 'data/motions.csv' })
  expect(remarks).toEqual([expect.stringMatching(/^data\/motions.csv: Line 1 is left out/)])
})

test('of several columns, a condition takes the only one of its kind', () => {
  const { curves } = resolved(withFiles(), { 'curves.quake.path': 'data/motions.csv' })
  expect(curves.quake).toMatchObject({ unit: 'm/s2', record: { values: [2, 5] } })
})

test.each<[Overrides, RegExp]>([
  [
    { 'stages.0.conditions.0.type': 'velocity' },
    /conditions.0.curve: "quake" is a record of accelerations \(g\), but "velocity"/,
  ],
  [SOLID, /regions.0.file: .* is a solid, and plane strain needs an outline/],
  [IN_3D, /regions.0.file.z: .* is a plane outline/],
  [{ 'regions.0.file.z': [0, 1] }, /plane strain has no z/],
  [{ 'regions.0.file.loops': [[0, 0, 1]] }, /"loops" are incomplete/],
  [{ 'curves.quake.path': 'data' }, /it is not a file/],
])('refusal %#', (changes, cause) => expect(() => resolved(withFiles(), changes)).toThrow(cause))

test.each<[string, Overrides, Overrides]>([
  [
    'a disc',
    { ...RIM, 'regions.0.file.layer': 'disc' },
    { ...RIM, 'regions.0': { circle: { centre: [1, 1], radius: 1 }, material: 'soil' } },
  ],
  [
    'a solid',
    { ...IN_3D, ...SOLID },
    { ...IN_3D, 'regions.0': { box: { min: [0, 0, 0], max: [2, 2, 1] }, material: 'soil' } },
  ],
  ['an extrusion', { ...IN_3D, 'regions.0.file.z': [0, 1] }, { ...IN_3D, ...SOLID }],
])('%s gets as many points as its twin', (_, imported, twin) => {
  const folder = withFiles()
  const [first, second] = [imported, twin].map((changes) => planAnalysis(resolved(folder, changes)).size.points)
  expect(first).toBe(second)
})

describe("a path out of the model's folder", () => {
  function nested(): { outer: string; inner: string } {
    const outer = withFiles()
    const inner = join(outer, 'dat')
    mkdirSync(inner)
    withFiles(inner)
    symlinkSync(join(outer, 'data'), join(inner, 'link'), 'junction')
    return { outer, inner }
  }

  test.each(['../data/quake.AT2', '..\\data\\quake.AT2', 'link/quake.AT2', 'OUTER/data/quake.AT2'])(
    '%s needs leave',
    (written) => {
      const { outer, inner } = nested()
      const changes = { 'curves.quake.path': written.replace('OUTER', outer) }
      expect(() => resolved(inner, changes)).toThrow(/outside the model's folder.*--allow-outside/)
      expect(resolved(inner, changes, true).curves.quake).toHaveProperty('record')
      expect(() => resolveFiles(MODEL, { path: inner, allowOutside: false }, changes)).not.toThrow()
    },
  )

  test('the command line gives that leave', async () => {
    const { periporo, folder } = project(
      applyOverrides(MODEL, { 'curves.quake.path': join(withFiles(), 'data/quake.AT2') }),
    )
    withFiles(folder)
    expect((await periporo('check', 'model.json')).status).toBe(2)
    expect((await periporo('check', 'model.json', '--allow-outside')).status).toBe(0)
  })
})

test('the app reads the files of a model that it opens, and says what to do with a model that lacks them', async () => {
  const path = join(withFiles(), 'model.json')
  writeFileSync(path, JSON.stringify(MODEL))
  const { api } = openApi({ ...standInShell, chooseFile: async () => path })
  expect(await (await api.documents.open.$post()).json()).toMatchObject({
    model: { curves: { quake: { record: {} } } },
  })
  const answer = await api.runs.$post({ json: { model: MODEL } })
  expect(answer.status).toBe(400)
  expect(await answer.text()).toMatch(/quake.AT2.*periporo embed/)
})
