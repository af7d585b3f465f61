import { describe, expect, test } from 'vitest'
import { CLAY } from '../shapes.ts'
import { boxModel, largest, on, relativeError, run, SOIL, STATIC } from '../support.ts'

const constrained = ({ bulkModulus, shearModulus }) => bulkModulus + (4 * shearModulus) / 3
const OEDOMETER = [...on('base', 'fixed'), ...on('left right', 'roller')]

describe('prescribed motions', () => {
  const curves = {
    ramp: {
      type: 'table',
      points: [
        [0, 0],
        [0.01, 1],
      ],
    },
  }
  const stage = { duration: 0.02, timeStep: 0.001 }

  // The value and the integrals of a ramp that lasts T = 0.01 s, at 2 T.
  test.each([
    ['displacement', 1],
    ['velocity', 1.5 * 0.01],
    ['acceleration', (7 / 6) * 0.01 ** 2],
  ])('a face with a prescribed %s gets exactly there', (type, factor) => {
    const conditions = [...OEDOMETER, ...on('top', type, { y: -1e-3, curve: 'ramp' })]
    const { last } = run(boxModel([0.5, 1], 0.1, conditions, { curves, stage, probes: { A: [0.25, 1] } }))
    expect(last('A.uy') / (-1e-3 * factor)).toBeCloseTo(1, 12)
  })

  test('a probe on a shaken face reads the prescribed velocity and acceleration', () => {
    const conditions = on('base', 'acceleration', { x: 3, y: 0, curve: 'ramp' })
    const { history, last } = run(boxModel([0.5, 1], 0.1, conditions, { curves, stage, probes: { A: [0, 0] } }))
    expect([history['A.ax'][5], last('A.vx'), largest(history['A.ay'])]).toEqual(
      [1.5, 0.045, 0].map((value) => expect.closeTo(value, 12)),
    )
  })

  test('a sealed sample that is squeezed at once takes p = K_w ε / φ', () => {
    const conditions = [...OEDOMETER, ...on('top', 'displacement', { y: -1e-5 })]
    const options = {
      stage: { duration: 2, timeStep: 0.02, integrator: { type: 'sdirk2' } },
      probes: { A: [0.25, 0.5] },
    }
    const { last } = run(boxModel([0.5, 1], 0.1, conditions, { ...options, solver: { tolerance: 1e-8 } }))
    const pressure = (2.2e9 * 1e-5) / SOIL.porosity
    expect(last('A.p') / pressure).toBeCloseTo(1, 4)
    expect(last('top.Fy') / (-0.5 * (pressure + 1e-5 * constrained(SOIL)))).toBeCloseTo(1, 4)
  })

  test('a free body that is driven by its base needs the force m a', () => {
    const conditions = on('base', 'acceleration', { x: 2, y: 0 })
    const { last } = run(
      boxModel([1, 0.5], 0.1, conditions, { stage: { duration: 5, timeStep: 0.1, integrator: { type: 'sdirk2' } } }),
    )
    expect(last('base.Fx') / (2 * 0.5 * 1670)).toBeCloseTo(1, 3)
  })
})

describe('loads', () => {
  test('a strip whose ends fall inside cells is loaded over its true width', () => {
    const boundaries = { strip: { face: 'ymax', within: { min: [0.73, 0], max: [1.41, 1] } } }
    const conditions = [...OEDOMETER, ...on('top', 'drained'), ...on('strip', 'pressure', { value: 1000 })]
    const { last } = run(boxModel([2, 1], 0.1, conditions, { boundaries, stage: STATIC }))
    expect(last('base.Fy')).toBeCloseTo(680, 3)
  })

  test.each([0.2, 0.3, 0.4, 0.5, 0.6, 0.7])('one face of a plate %d thick takes its whole load', (thickness) => {
    const conditions = [
      ...on('left right', 'fixed'),
      ...on('top', 'drained'),
      ...on('top', 'pressure', { value: 1000 }),
    ]
    const { last } = run(boxModel([2, thickness], 0.1, conditions, { stage: STATIC }))
    expect(last('left.Fy') + last('right.Fy')).toBeCloseTo(2000, 2)
  })

  test('a traction on a slope acts on its true length', () => {
    const file = boxModel(
      [4, 3],
      0.05,
      [...on('base', 'fixed'), ...on('base', 'drained'), ...on('slope', 'traction', { x: 30, y: -70 })],
      { stage: STATIC },
    )
    file.regions = [
      {
        polygon: {
          points: [
            [0, 0],
            [5, 0],
            [5, 4],
            [4, 4],
            [0, 1],
          ],
        },
        material: 'soil',
      },
    ]
    file.boundaries = { base: { face: 'ymin' }, slope: { region: 0, edges: [3] } }
    const { last } = run(file)
    // The slope is 5 long; its two ends are each uncertain by a cell of the hundred.
    expect(relativeError([last('base.Fx'), last('base.Fy')], [-150, 350])).toBeLessThan(0.02)
  })

  test('two layers settle by the sum of q H / M', () => {
    const file = boxModel(
      [0.1, 4],
      0.025,
      [...OEDOMETER, ...on('top', 'drained'), ...on('top', 'pressure', { value: 1e4 })],
      {
        stage: STATIC,
        materials: { soil: SOIL, clay: CLAY },
        probes: { A: [0.05, 4] },
      },
    )
    file.regions.push({ box: { min: [0, 0], max: [0.1, 1.5] }, material: 'clay' })
    const settlement = 1e4 * (2.5 / constrained(SOIL) + 1.5 / constrained(CLAY))
    expect(Math.abs(run(file).last('A.uy') / -settlement - 1)).toBeLessThan(2e-3)
  })
})

describe('supports that cut the lattice', () => {
  /** Lamé's ring under an inner pressure, held outside: u = A (r − b²/r). */
  function ringError(spacing, support) {
    const [a, b, q] = [0.5, 1.5, 1e4]
    const conditions = [...on('outer', support), ...on('inner', 'pressure', { value: q }), ...on('inner', 'drained')]
    const file = boxModel([3, 3], spacing, conditions, { stage: { ...STATIC, duration: 40, timeStep: 10 } })
    file.regions = [b, a].map((radius) => ({
      circle: { centre: [0, 0], radius },
      material: radius === b ? 'soil' : null,
    }))
    file.boundaries = { outer: { region: 0 }, inner: { region: 1 } }
    const { fields, places } = run(file)
    const mu = SOIL.shearModulus
    const A = -q / (2 * (SOIL.bulkModulus + mu / 3) + (2 * mu * b ** 2) / a ** 2)
    const exact = places.flatMap((place) => place.map((x) => A * x * (1 - b ** 2 / Math.hypot(...place) ** 2)))
    return relativeError(fields.displacement, exact)
  }

  test.each(['fixed', 'roller'])("a ring with a %s rim converges to Lamé's solution", (support) => {
    const [coarse, fine] = [0.1, 0.025].map((spacing) => ringError(spacing, support))
    expect(fine).toBeLessThan(0.02)
    expect(fine).toBeLessThan(coarse / 2)
  })

  test('a block slides freely along a sloping roller, x = ½ (F/m) t²', () => {
    const file = boxModel([1, 1], 0.05, [...on('bed', 'roller'), ...on('end', 'pressure', { value: 100 })], {
      stage: { duration: 1, timeStep: 0.05, integrator: { type: 'sdirk2' } },
      probes: { A: [0.5, 1] },
    })
    file.regions = [
      {
        polygon: {
          points: [
            [0, 0],
            [1.6, 1.2],
            [1, 2],
            [-0.6, 0.8],
          ],
        },
        material: 'soil',
      },
    ]
    file.boundaries = { bed: { region: 0, edges: [0] }, end: { region: 0, edges: [3] } }
    const { last } = run(file)
    const distance = 100 / (2 * 1670) / 2
    expect(relativeError([last('A.ux'), last('A.uy')], [0.8 * distance, 0.6 * distance])).toBeLessThan(0.05)
  })
})

describe('gaps', () => {
  test.each([
    ['one cell wide', 1, 1.1],
    ['a fiftieth of a cell wide', 0.999, 1.001],
  ])('no bond crosses a slit %s', (_, from, to) => {
    const conditions = [
      ...on('base', 'fixed'),
      ...on('left', 'pressure', { value: 1e4 }),
      ...on('left', 'drained', { value: 500 }),
    ]
    const file = boxModel([2, 1], 0.1, conditions, {
      stage: { duration: 0.05, timeStep: 0.005 },
      solver: { tolerance: 1e-10 },
    })
    file.regions.push({ box: { min: [from, -1], max: [to, 2] }, material: null })
    const { fields, places } = run(file)
    const beyond = (values, width) => values.filter((_, i) => places[Math.floor(i / width)][0] > 1)
    expect(largest(beyond(fields.displacement, 2))).toBeLessThan(1e-8 * largest(fields.displacement))
    expect(largest(beyond(fields.pore_pressure, 1))).toBeLessThan(1e-8 * largest(fields.pore_pressure))
  })
})

describe('stages', () => {
  test('a stage that is cut in two gives the same history', () => {
    const conditions = [...OEDOMETER, ...on('top', 'drained'), ...on('top', 'pressure', { value: 1000 })]
    const whole = boxModel([0.5, 2], 0.1, conditions, {
      stage: { duration: 0.02 },
      probes: { A: [0.2, 1] },
      solver: { tolerance: 1e-7 },
    })
    const halves = { ...whole, stages: [0.012, 0.008].map((duration) => ({ ...whole.stages[0], duration })) }
    const [one, two] = [run(whole).history, run(halves).history]
    expect(two.time).toEqual(one.time)
    for (const column of ['A.uy', 'A.p', 'base.Fy']) expect(relativeError(two[column], one[column])).toBeLessThan(1e-6)
  })

  test('a face that is fixed in a later stage stays where the load left it, and takes the load over', () => {
    const drained = [...OEDOMETER, ...on('top', 'drained')]
    const file = boxModel([0.5, 2], 0.1, [...drained, ...on('top', 'pressure', { value: 1000 })], {
      stage: STATIC,
      probes: { A: [0.2, 2] },
    })
    file.stages.push({ ...file.stages[0], conditions: [...drained, ...on('top', 'fixed')] })
    const { last } = run(file)
    expect(last('A.uy') / (-2000 / constrained(SOIL))).toBeCloseTo(1, 6)
    expect(last('top.Fy')).toBeCloseTo(-500, 2)
  })

  test('a last, shorter step ends the stage on time, and frames are spread evenly', () => {
    const { history, frames } = run(
      boxModel([1, 1], 0.2, OEDOMETER, { stage: { duration: 0.35, timeStep: 0.1 }, output: { frames: 2 } }),
    )
    expect(history.time).toEqual([0, 0.1, 0.2, 0.3, 0.35])
    expect(frames.map(({ time }) => time)).toEqual([0, 0.2, 0.35])
  })
})
