import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import type { Overrides, RunReference } from '../../src-main/shared/api/types.ts'
import { describeExample, loadExamples } from '../../src-main/examples/catalogue.ts'
import { compareHistory } from '../../src-main/examples/reference.ts'
import { relativeError } from '../../src-main/shared/charts/relative-error.ts'
import { readHistoryCsv, type History } from '../../src-main/formats/history-csv.ts'
import { applyOverrides } from '../../src-solver/model/overrides.ts'
import { EXAMPLES_FOLDER } from '../../src-main/system/installation.ts'
import { parseModel } from '../../src-solver/model/parse.ts'

describe('the relative error', () => {
  const line = { time: [0, 2], values: [0, 8] }

  test('interpolates at the times of the reference', () => {
    // The line gives 4 and 8 against 6 and 8: 2 over 10.
    expect(relativeError(line, { time: [1, 2], values: [6, 8] })).toBeCloseTo(20, 12)
  })

  test('leaves out the times that the history has not reached', () => {
    expect(relativeError(line, { time: [1, 3], values: [5, 999] })).toBeCloseTo(20, 12)
  })

  test('is unknown while the reference is zero or the history has one row', () => {
    expect(relativeError(line, { time: [1], values: [0] })).toBeNull()
    expect(relativeError({ time: [0], values: [1] }, line)).toBeNull()
  })
})

describe('the reference of strip-wave', () => {
  const example = loadExamples().find(({ id }) => id === 'strip-wave')!
  const exact = readHistoryCsv(join(EXAMPLES_FOLDER, 'strip-wave.reference.csv'))
  function compare(overrides: Overrides, history: History = exact): RunReference | null {
    return compareHistory(parseModel(applyOverrides(example.written, overrides)), () => history)
  }
  const limits = (overrides: Overrides): unknown => compare(overrides)!.curves.map(({ limit }) => limit)

  test('measures each column', () => {
    const { curves, complete } = compare({}, { ...exact, 'B.ux': exact['B.ux'].map((value) => 1.03 * value) })!
    expect(complete).toBe(true)
    expect(curves.map(({ error }) => error)).toEqual([0, 0, 3, 0].map((error) => expect.closeTo(error, 9)))
  })

  test('has limits only for the settings that they were set for, however those are written', () => {
    expect(limits({ name: 'Mine', 'output.frames': 1, 'fluid.bulkModulus': '2.2 GPa' })).toEqual([1, 1, 2, 2.5])
    expect(limits({ 'lattice.spacing': '12.5 cm' })).toEqual([3, 2.5, 7, 11])
    for (const overrides of [{ 'lattice.spacing': 0.25 }, { 'stabilization.G': 0 }, { 'stages.0.duration': 0.1 }]) {
      expect(limits(overrides)).toEqual([null, null, null, null])
    }
  })

  test('is the converged one for other time stepping', () => {
    for (const overrides of [{ 'stages.0.integrator': { type: 'sdirk2' } }, { 'stages.0.timeStep': 0.001 }]) {
      expect(compare(overrides)!.name).toBe('Finite elements, fine time step')
    }
  })

  test('is incomplete for a short history', () => {
    expect(compare({}, { ...exact, time: exact.time.slice(0, -1) })!.complete).toBe(false)
  })

  test('drops the curves of a probe that has moved', () => {
    expect(compare({ 'probes.A': [12, 9] })!.curves.map(({ column }) => column)).toEqual(['B.ux', 'B.uy'])
    expect(compare({ probes: {} })).toBeNull()
  })

  test.each([
    ['materials.soil.shearModulus', 6e6],
    ['fluid.inertia', true],
    ['regions.0.box.max.0', 30],
    ['boundaries.footing.within.max.0', 14],
    ['curves.pulse.frequency', 10],
    ['initial.porePressure', 1],
    ['stages.0.conditions.4.value', 2000],
  ])('is withheld when %s differs', (path, value) => {
    expect(compare({ [path]: value })).toBeNull()
  })

  test('can be absent from the catalogue', () => {
    expect(describeExample({ ...example, references: [] }).reference).toBeNull()
  })
})

test.each(loadExamples())('every limit of $id is on a column of its references', ({ references, limits, variants }) => {
  const limited = [limits, ...variants.map((variant) => variant.limits)].flatMap(Object.keys)
  for (const { file } of references) {
    expect(Object.keys(readHistoryCsv(join(EXAMPLES_FOLDER, file)))).toEqual(expect.arrayContaining(limited))
  }
})
