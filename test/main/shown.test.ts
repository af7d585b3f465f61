/** Increments and envelopes of fields that are closed forms. */
import { expect, test } from 'vitest'
import { fieldFigure } from '../../src-main/cli/export/fields.ts'
import { RunReader } from '../../src-main/store/readers/reader.ts'
import { rangeOverRun } from '../../src-main/store/readers/range.ts'
import { readShown } from '../../src-main/store/readers/shown.ts'
import { plant } from './planted.ts'
import { openStore } from './support.ts'

/** Frames at the times 0 to 3, of which the last two are of a second stage. */
function open(fields, { reset = false, spacing = 0.25 } = {}) {
  const store = openStore()
  const run = plant(store, { fields, spacing, times: [0, 1, 2, 3] })
  const [stage] = run.model.stages
  const model = { ...run.model, stages: [stage, { ...stage, resetDisplacements: reset }] }
  return new RunReader(store, {
    ...run,
    model,
    frames: run.frames.map((frame) => ({ ...frame, stage: Number(frame.time > 1) })),
  })
}

const byTime =
  (...rows) =>
  (_, time) =>
    rows[time]
const first = async (reader, frame, field, more, component = '') =>
  (await readShown({ reader, frame }, { quantity: { field, component }, ...more })).values[0]

test('a length and a shear strain are those of the increment, and q changes with a sign', async () => {
  const shear = (size) => [0, 0, 0, size]
  const reader = open({
    displacement: byTime([0, 0], [3, 0], [3, 1], [0, 4]),
    strain: byTime(...[0, 0.01, 0, -0.01].map(shear)),
    effective_stress: byTime(...[0, 300, 200, 100].map(shear)),
  })
  expect(await first(reader, 3, 'displacement', { since: 'stage' }, 'magnitude')).toBe(5)
  expect(await first(reader, 3, 'displacement', { since: 'frame' }, 'y')).toBe(3)
  expect(await first(reader, 3, 'displacement', { since: 0.2 }, 'y')).toBe(4)
  // In pure shear ε_s = 2 ε_xy / √3, and q = √3 σ_xy.
  expect(await first(reader, 3, 'shear_strain', { since: 'stage' })).toBeCloseTo(0.04 / Math.sqrt(3), 7)
  expect(await first(reader, 3, 'deviator_stress', { since: 'stage' })).toBeCloseTo(-200 * Math.sqrt(3), 3)
  expect(
    (await rangeOverRun(reader, { quantity: { field: 'displacement', component: 'x' }, since: 'frame' })).range,
  ).toEqual([-3, 3])
})

test('an increment is the true movement, though a stage sets displacements to zero', async () => {
  const reader = open({ displacement: byTime([0, 0], [0, 5], [0, 1], [0, 2]) }, { reset: true })
  const moves = [
    [3, 'stage'],
    [2, 'frame'],
    [3, 0],
    [0, 3],
  ].map(([frame, since]) => first(reader, frame, 'displacement', { since }, 'y'))
  expect(await Promise.all(moves)).toEqual([2, 1, 7, -7])
})

test('a change in the last digit of a stored value is none', async () => {
  const reader = open({ pore_pressure: byTime([2e5], [2e5 + 0.02], [2e5], [2e5]) })
  expect(await first(reader, 1, 'pore_pressure', { since: 'frame' })).toBe(0)
})

test('an envelope spans the run or the frame’s stage, and says that it rests on frames', async () => {
  const reader = open({ pore_pressure: byTime([0], [-9], [4], [2]) })
  const bounds = (over) =>
    Promise.all(
      ['least', 'greatest', 'largest'].map((bound) => first(reader, 3, 'pore_pressure', { envelope: { bound, over } })),
    )
  expect([await bounds('run'), await bounds('stage')]).toEqual([
    [-9, 4, -9],
    [2, 4, 4],
  ])

  const shown = { quantity: { field: 'pore_pressure', component: '' }, envelope: { bound: 'greatest', over: 'run' } }
  const finer = open({ pore_pressure: ([x], time) => [time * x] }, { spacing: 0.1 })
  const { values, mayMissPeaks } = await readShown({ reader, frame: 0 }, shown, { reader: finer, frame: 0 })
  expect([values[0], mayMissPeaks]).toEqual([expect.closeTo(4 - 3 * 0.125, 5), true])
  await expect(readShown({ reader, frame: 0 }, { ...shown, since: 'frame' })).rejects.toThrow('choose one of them')
})

test('the command line chooses the marks, the increment and the labels', () => {
  const reader = open({ pore_pressure: () => [1] })
  const figureOf = (options) =>
    fieldFigure({ field: 'pore_pressure', component: '' }, [[{ reader, frame: 1 }], [{ reader, frame: 3 }]], options)
  expect(
    figureOf({ show: ['isolines'], hide: ['loads', 'water', 'edges'], since: '500ms', label: ['b=G = 0', 'up=Level'] }),
  ).toMatchObject({
    marks: ['layers', 'supports', 'isolines'],
    since: 0.5,
    labels: { up: 'Level' },
    panels: [{ label: undefined }, { label: 'G = 0' }],
  })
  expect(() => figureOf({ label: ['c=Late'] })).toThrow('one of legend, difference, across, up, a, b and then')
  expect(() => figureOf({ since: '4s' })).toThrow('none at 4 s')
})
