import { describe, expect, it } from 'vitest'
import { YIELD_STATES, YIELDING } from '../../../src-solver/model/fields.ts'
import { scheduleOf } from '../../../src-solver/model/frame-times.ts'
import { parseModel } from '../../../src-solver/model/parse.ts'
import { boxModel, on, run, SOIL } from '../support.ts'

const DAY = 86400
const WALLS = [...on('base', 'fixed'), ...on('left right', 'roller')]

function fill(
  stage,
  points = [
    [0, 0],
    [2 * DAY, 1],
  ],
  output = {},
) {
  const conditions = [...WALLS, ...on('top', 'drained'), ...on('top', 'pressure', { value: 6e4, curve: 'ramp' })]
  return boxModel([1, 8], 0.5, conditions, {
    stage: { type: 'consolidation', duration: '5 year', ...stage },
    materials: { soil: { ...SOIL, conductivity: 2e-10 } },
    curves: { ramp: { type: 'table', points } },
    probes: { deep: [0.5, 0.25] },
    output,
  })
}

function framedSteps(file) {
  const model = parseModel(file)
  return [...scheduleOf(model, model.stages[0]).framed]
}

describe('frames', () => {
  it('hold the peak of two days of loading in five years, and the times that are listed', () => {
    const { frames, history, counts } = run(fill({ timeStep: '5 h', adaptive: {}, frameTimes: ['100 day'] }))
    const days = frames.map(({ time }) => time / DAY)
    expect(days).toHaveLength(22)
    expect(days).toEqual(expect.arrayContaining([0, 2, 100, 5 * 365.25]))
    const ratios = days.slice(3).map((day, i) => day / days[i + 2])
    expect(Math.max(...ratios)).toBeLessThan(1.7)
    const pictured = Math.max(...frames.map(({ fields }) => fields.pore_pressure[0]))
    expect(pictured / Math.max(...history['deep.p'])).toBeCloseTo(1, 3)
    expect(history.time).toHaveLength(counts.steps + 1)
    expect(history.time).toEqual(history.time.toSorted((a, b) => a - b))
  })

  it('keep their number among steps of one length', () => {
    const steps = framedSteps(fill({ timeStep: '1 h' }))
    expect(steps).toHaveLength(20)
    expect(steps).toEqual(expect.arrayContaining([1, 48, 5 * 365.25 * 24]))
    for (const frames of [0, 1, 2, 3, 7, 50, 200]) {
      expect(framedSteps(fill({ timeStep: '10 day' }, undefined, { frames }))).toHaveLength(Math.min(frames, 183))
      expect(framedSteps(fill({ timeStep: '1 day', adaptive: {} }, undefined, { frames }))).toHaveLength(frames)
    }
  })

  it.each([{}, { adaptive: {} }])('follow a load that comes late in the stage: %o', (keys) => {
    const points = [0, 1, 1, 2].map((value, i) => [[0, 2, 500, 502][i] * DAY, value])
    const model = parseModel(fill({ duration: '1000 day', timeStep: '6 h', ...keys }, points))
    const { framed, ends } = scheduleOf(model, model.stages[0])
    const days = [...framed].map((step) => (ends ? ends[step - 1] / DAY : step / 4))
    expect(days).toHaveLength(20)
    expect(days.slice(0, 10)).toEqual(expect.arrayContaining([2, 500]))
    expect(days.slice(10)).toContain(502)
    // Once the fill is up, both lifts are pictured at the same ages.
    expect(days.slice(14)).toEqual(days.slice(4, 10).map((day) => expect.closeTo(day + 500, 6)))
  })

  it('are even where the stage asks, with the corners and the listed times besides', () => {
    const stage = { duration: '100 day', timeStep: '1 day', frameSpacing: 'even', frameTimes: ['33.3 day'] }
    expect(framedSteps(fill(stage, undefined, { frames: 4 }))).toEqual([2, 25, 33, 50, 75, 100])
  })

  it('take only the peak of a table with many corners', () => {
    const points = Array.from({ length: 50 }, (_, i) => [i * DAY, i === 17 ? -3 : i % 2])
    const stage = { duration: '100 day', timeStep: '1 day', frameSpacing: 'even' }
    expect(framedSteps(fill(stage, points, { frames: 4 }))).toEqual([17, 25, 50, 75, 100])
  })

  it('refuse a time after the stage', () => {
    expect(() => parseModel(fill({ timeStep: '1 day', frameTimes: ['6 year'] }))).toThrow(/frameTimes.0.*after the end/)
  })

  it.each([
    ['elastic', -1e-4],
    ['plastic', -1e-2],
    ['tension', 1e-3],
  ])('mark %s points of a block that is free at its side', (state, y) => {
    const conditions = [...on('base left', 'roller'), ...on('top', 'drained'), ...on('top', 'displacement', { y })]
    const soil = {
      ...SOIL,
      model: 'mohr-coulomb',
      cohesion: 1e4,
      frictionAngle: 0.4,
      dilationAngle: 0.4,
      tensileStrength: 2000,
    }
    const stage = { type: 'static', duration: 1, timeStep: 0.25 }
    const { frames } = run(boxModel([1, 1], 0.25, conditions, { stage, materials: { soil } }))
    expect(new Set(frames.at(-1).fields[YIELDING])).toEqual(new Set([YIELD_STATES[state]]))
  })
})
