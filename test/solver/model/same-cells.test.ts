import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { cutCells } from '../../../src-solver/lattice/cells.ts'
import { parseModel } from '../../../src-solver/model/parse.ts'
import { haveSameCells } from '../../../src-solver/model/same-cells.ts'
import type { Model } from '../../../src-solver/model/schema.ts'
import { meshOf } from '../../../src-solver/output/mesh.ts'
import { tinyModel } from '../../main/support.ts'

type Works = { dig?: string[]; place?: string[] }

/** Ground with a pit and a trench of its own soil, and a lens of another. Each of `works` is a later stage. */
function site(works: Works[], more: object[] = []): Model {
  const model = tinyModel()
  const box = (x: number, y: number) => ({ min: [x, y], max: [x + 0.45, 2] })
  const regions = [
    ...model.regions,
    { name: 'pit', box: box(0.1, 1.4), material: 'soil' },
    { name: 'trench', box: box(0.55, 1.4), material: 'soil' },
    { name: 'lens', box: box(1.3, 1.1), material: 'peat' },
    ...more,
  ]
  const materials = { ...model.materials, peat: model.materials.soil }
  const stages = [{}, ...works].map((work) => ({ ...model.stages[0], type: 'static', ...work }))
  return parseModel({ ...model, materials, regions, stages })
}

const [pit, trench, lens, shaft] = ['pit', 'trench', 'lens', 'shaft'].map((name) => ({ dig: [name] }))

test.each<[string, Works[], Works[], boolean]>([
  ['a stage that digs nothing is added', [pit], [pit, {}], true],
  ['the same ground is dug later', [pit], [{}, pit], true],
  ['a region with a soil of its own is dug', [], [lens], true],
  ['a region is dug whose soil another has too', [], [pit], false],
  ['such a region is no longer dug', [pit], [{}], false],
  ['two regions are dug in turn that were dug at once', [{ dig: ['pit', 'trench'] }], [pit, trench], false],
])('when %s', (_, earlier, next, same) => {
  expect(haveSameCells(site(earlier), site(next))).toBe(same)
})

test('a void in a region has cells of its own only if it is dug before the region', () => {
  const voids = [{ name: 'shaft', box: { min: [1.3, 1.6], max: [1.6, 2] }, material: null }]
  expect(haveSameCells(site([shaft], voids), site([shaft, lens], voids))).toBe(true)
  expect(haveSameCells(site([shaft], voids), site([lens, shaft], voids))).toBe(false)
})

test('models that are said to have the same cells are cut alike, in whatever order their regions come and go', async () => {
  const more = [
    { name: 'shaft', box: { min: [1.1, 1.5], max: [1.55, 2] }, material: null },
    { name: 'fill', box: { min: [0.3, 1.75], max: [0.8, 2.3] }, material: 'soil' },
  ]
  const [stage, stageOrNever] = [fc.integer({ min: 0, max: 2 }), fc.integer({ min: 0, max: 4 })]
  const dates = fc.record({ pit: stageOrNever, trench: stageOrNever, lens: stageOrNever, shaft: stage, fill: stage })
  const modelOf = ({ fill, ...digs }: Record<string, number>): Model =>
    site(
      [0, 1, 2].map((now) => ({
        dig: Object.keys(digs).filter((name) => digs[name] === now),
        place: fill === now ? ['fill'] : [],
      })),
      more,
    )
  const meshText = (model: Model): string => JSON.stringify(meshOf(model, cutCells(model)).mesh)
  const change = fc.tuple(fc.constantFrom('pit', 'lens', 'shaft', 'fill'), stage)
  const property = fc.property(dates, change, (given, [name, date]) => {
    const [earlier, next] = [modelOf(given), modelOf({ ...given, [name]: date })]
    fc.pre(given[name] !== date && haveSameCells(earlier, next))
    expect(meshText(next)).toBe(meshText(earlier))
  })
  await fc.assert(property, { seed: 1, numRuns: 100 })
})
