import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { ModelError } from '../../../src-solver/values/problems.ts'
import { MATERIALS } from '../materials.ts'
import { attempt, boxModel, on, problemsOf, run } from '../support.ts'

const curves = {
  ramp: {
    type: 'table',
    points: [
      [0, 0],
      [1, 1],
    ],
  },
}
const SMOOTH = [...on('base left', 'roller')]

test('a sample that is loaded past its strength stops there, says where and why, and keeps its results', () => {
  const conditions = [...SMOOTH, ...on('top', 'pressure', { value: 200e3, curve: 'ramp' })]
  const stage = { name: 'Crush', type: 'static', duration: 1, timeStep: 0.25 }
  const { status, message, history, frames, counts } = attempt(
    boxModel([0.5, 1], 0.125, conditions, { materials: { soil: MATERIALS.tresca }, curves, stage }),
  )
  expect(status).toBe('failed')
  expect(message).toMatch(
    /after 0\.\d+ s, in stage "Crush", of which (59\.\d|60) %.*at \(0\.\d+, 0\.\d+\), in "soil".*lost its strength or collapsed/,
  )
  // Unconfined, Tresca's soil bears 2c = 120 kPa; the last step is 2⁻¹⁰ of 50 kPa.
  expect(history['base.Fy'].at(-1) / 0.5).toBeGreaterThan(120e3 - 50)
  expect(history['base.Fy'].at(-1) / 0.5).toBeLessThanOrEqual(120e3)
  expect(history.time.slice(0, 3)).toEqual([0, 0.25, 0.5])
  expect(frames.at(-1).time).toBe(history.time.at(-1))
  expect(counts.halvings).toBeGreaterThanOrEqual(10)
})

test.each([
  [
    'is squeezed until its pores close',
    [...SMOOTH, ...on('right', 'roller'), ...on('top', 'displacement', { y: -0.5 })],
    'finite',
    /after 0\.6[56]\d* s.*no pores/,
  ],
  ['nothing holds', on('top', 'pressure', { value: 1e3 }), 'small', /free to drift/],
])('a body that %s is told so', (_, conditions, kinematics, message) => {
  expect(
    attempt(
      boxModel([0.5, 1], 0.25, conditions, { kinematics, stage: { type: 'static', duration: 1, timeStep: 0.25 } }),
    ).message,
  ).toMatch(message)
})

test('a step that is too long halves itself and grows back, and the history keeps its times', () => {
  const conditions = [...SMOOTH, ...on('right', 'roller'), ...on('top', 'displacement', { y: -0.2, curve: 'early' })]
  const early = {
    type: 'table',
    points: [
      [0, 0],
      [0.1, 1],
    ],
  }
  const { history, counts, last } = run(
    boxModel([0.2, 1], 0.1, conditions, {
      kinematics: 'finite',
      curves: { early },
      stage: { type: 'static', duration: 1, timeStep: 0.1 },
    }),
  )
  expect(counts.halvings).toBeGreaterThan(0)
  expect(history.time).toHaveLength(11)
  expect(history.newtonIterations.at(-1)).toBeLessThanOrEqual(1)
  expect(last('top.Fy') / (0.2 * (12.2e6 + (4 * 5.62e6) / 3) * Math.log(0.8))).toBeCloseTo(1, 2)
})

test.each([
  [MATERIALS.camClay, [-1e5, -4e5, -1e5], /p′ = 200 kPa and q = 300 kPa is outside.*250 kPa.*at least 650 kPa/],
  [MATERIALS.camClay, [1e5, 1e5, 1e5], /p′ = -100 kPa.*compression is negative/],
  [MATERIALS.tresca, [-1e5, -3e5, -1e5], /from -300 kPa to -100 kPa are outside the yield surface by 80 kPa/],
])('an initial stress outside the yield surface is refused with its numbers', (soil, effectiveStress, message) => {
  const file = boxModel([1, 1], 0.25, [], { materials: { soil }, initial: { effectiveStress } })
  expect(problemsOf(file)).toEqual([{ path: 'initial.effectiveStress', message: expect.stringMatching(message) }])
})

test('any small model runs, or is refused or fails with a cause, and gives only numbers', async () => {
  const power = (from, to) => fc.integer({ min: from, max: to }).map((n) => 10 ** n)
  const signed = (from, to) => fc.tuple(power(from, to), fc.constantFrom(-1, 1)).map(([size, sign]) => size * sign)
  const condition = fc.oneof(
    fc.constantFrom({ type: 'fixed' }, { type: 'roller' }, { type: 'drained' }, { type: 'absorbing' }),
    fc.record({ type: fc.constantFrom('pressure', 'drained'), value: signed(0, 7) }),
    fc.record({ type: fc.constantFrom('displacement', 'velocity', 'acceleration'), y: signed(-5, 0) }),
    fc.record({ type: fc.constant('flux'), value: signed(-8, -2) }),
  )
  const stage = fc.record({
    type: fc.constantFrom('dynamic', 'consolidation', 'static'),
    timeStep: power(-5, 8), // Most stand on a fixed base, so that they have a chance.
    conditions: fc
      .tuple(
        fc.oneof({ weight: 4, arbitrary: fc.constant({ type: 'fixed' }) }, condition),
        fc.array(condition, { maxLength: 3 }),
      )
      .map((all) => all.flat()),
  })
  const model = fc.record({
    size: fc.constantFrom([0.4, 0.3], [0.2, 0.7], [0.3, 0.2, 0.2]),
    soil: fc.constantFrom(...Object.values(MATERIALS)),
    conductivity: fc.oneof(power(-14, 0), fc.constant(0)),
    stages: fc.array(stage, { minLength: 1, maxLength: 2 }),
    options: fc.record({
      kinematics: fc.constantFrom('small', 'finite'),
      stabilization: fc.record({ G: fc.constantFrom(0, 0.01, 0.1, 5), pressure: fc.constantFrom(0, 1) }),
      initial: fc.constantFrom({}, { effectiveStress: [-1e5, -1e5, -1e5], porePressure: 1e4 }),
    }),
    ground: fc.constantFrom({}, { gravity: true }, { gravity: true, waterTable: 0.12 }),
  })
  const outcomes = { done: 0, failed: 0, refused: 0 }
  function holds({ size, soil, conductivity, stages, options, ground }) {
    const file = boxModel(size, 0.1, [], {
      ...options,
      ...ground,
      materials: { soil: { ...soil, conductivity } },
      probes: { A: size },
    })
    const faces = ['base', 'top', 'left', 'right']
    file.stages = stages.map((s) => ({
      ...s,
      name: s.type,
      duration: 2 * s.timeStep,
      conditions: s.conditions.map((c, i) => ({
        ...(c.type === 'absorbing' && s.type !== 'dynamic' ? { type: 'fixed' } : c),
        on: faces[i],
      })),
    }))
    let result
    try {
      result = attempt(file)
    } catch (error) {
      if (!(error instanceof ModelError)) throw error
      return void outcomes.refused++
    }
    outcomes[result.status]++
    if (result.status === 'failed') expect(result.message).toMatch(/after .* s.*at \(.*\), in "soil": .+/)
    const arrays = [...Object.values(result.history), ...result.frames.flatMap(({ fields }) => Object.values(fields))]
    expect(arrays.every((values) => values.every(Number.isFinite))).toBe(true)
  }
  await fc.assert(fc.property(model, holds), { seed: 2021, numRuns: 120, endOnFailure: true })
  expect(outcomes.done).toBeGreaterThan(40)
})
