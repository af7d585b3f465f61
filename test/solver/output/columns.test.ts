import { describe, expect, it } from 'vitest'
import { boxModel, on, run, SOIL } from '../support.ts'

const largest = (values) => Math.max(...values.map(Math.abs))

describe('a probe’s excess pore pressure', () => {
  const probes = { top: [2, 4], under: [2, 3.9], deep: [2, 1], side: [0, 3] }
  function loaded(rest = {}) {
    const walls = [...on('base', 'fixed'), ...on('left right', 'roller')]
    return run(
      boxModel([4, 4], 0.5, [...walls, ...on('top', 'drained'), ...on('top', 'pressure', { value: 6e4 })], {
        stage: { type: 'consolidation', duration: '1 day', timeStep: '6 h' },
        materials: { soil: { ...SOIL, conductivity: 1e-10 } },
        lattice: { order: 4 },
        ...{ gravity: true, waterTable: 4, probes, ...rest },
      }),
    ).history
  }

  it.each([0, 2e4])('is its pore pressure less that at rest, with %d Pa besides the hydrostatic', (porePressure) => {
    const history = loaded({ initial: { porePressure } })
    for (const [name, [, y]] of Object.entries(probes)) {
      const atRest = 9810 * (4 - y) + porePressure
      expect(largest(history[`${name}.p`].map((p, row) => p - atRest - history[`${name}.excess`][row]))).toBeLessThan(
        1e-6,
      )
    }
    // The buoyant weight of 3 m of soil.
    const overburden = 3 * 9.81 * (1 - SOIL.porosity) * (SOIL.solidDensity - 1000)
    expect(history['deep.ru'].at(-1)).toBeCloseTo(history['deep.excess'].at(-1) / overburden, 6)
  })

  it('is zero on a drained face, and no more than the load just under it', () => {
    const history = loaded()
    expect(largest([...history['top.excess'], ...history['top.ru']])).toBe(0)
    expect(largest(history['under.excess'])).toBeLessThan(1.02 * 6e4)
  })

  it('is zero above the water table', () => {
    expect(largest(loaded({ waterTable: 2.2, initial: { porePressure: 100 } })['side.excess'])).toBe(0)
  })
})

it('a probe on a line of symmetry does not move sideways, over a layer one point thick', () => {
  const walls = [...on('base', 'fixed'), ...on('left right', 'roller')]
  const file = boxModel([10, 6], 1, [...walls, ...on('pad', 'pressure', { value: 1e5 })], {
    stage: { type: 'static', duration: 1, timeStep: 1 },
    boundaries: { pad: { face: 'ymax', within: { min: [4, 6], max: [6, 6] } } },
    ...{ gravity: true, waterTable: 5, probes: { centre: [5, 6] } },
  })
  const { last } = run(file)
  expect(Math.abs(last('centre.ux') / last('centre.uy'))).toBeLessThan(1e-4)
})

describe('the motion of a shaken base', () => {
  const frequency = 2
  function shaken(type) {
    const file = boxModel([1, 10], 0.5, on('base', type, { x: 0.5, y: 0, curve: 'wave' }), {
      stage: { duration: 0.5, timeStep: 0.005 },
      curves: { wave: { type: 'sine', frequency } },
      lattice: { order: 4, periodic: ['x'] },
      probes: { top: [0.5, 10], base: [0.5, 0] },
    })
    return { ...file, boundaries: { base: { face: 'ymin' } } }
  }
  const omega = 2 * Math.PI * frequency

  it('is the integral of a rigid base’s acceleration, and is taken off the probes and the field', () => {
    const { history, frames, columns } = run(shaken('acceleration'))
    const errors = history.time.flatMap((t, row) => [
      history['base.inputAx'][row] - 0.5 * Math.sin(omega * t),
      history['base.baseUx'][row] - (0.5 * (t - Math.sin(omega * t) / omega)) / omega,
      history['base.urelx'][row],
      history['top.urelx'][row] - history['top.ux'][row] + history['base.ux'][row],
      history['top.vrelx'][row] - history['top.vx'][row] + history['base.vx'][row],
    ])
    expect(largest(errors)).toBeLessThan(1e-9)
    const { displacement, relative_displacement: relative } = frames.at(-1).fields
    expect(displacement[0] - relative[0]).toBeCloseTo(history['base.ux'].at(-1), 7)
    // Scripts that count columns find the others where they were.
    expect(columns[columns.findIndex(({ name }) => name === 'linearIterations') + 1].name).toBe('top.urelx')
  })

  it('is half the outcrop’s on a compliant base, until the wave is back', () => {
    const { history } = run(shaken('compliant'))
    // Up and down at √(μ/ρ) = 58 m/s takes 0.34 s.
    const early = history.time.filter((t) => t < 0.3)
    const errors = early.map((t, row) => history['base.baseVx'][row] - (0.25 * (1 - Math.cos(omega * t))) / omega)
    expect(largest(errors)).toBeLessThan(0.02 * (0.5 / omega))
    expect(largest(history['base.inputAx'])).toBeCloseTo(0.5, 3)
  })

  it('goes on from stage to stage, and starts anew with the displacements', () => {
    const file = shaken('acceleration')
    const [first] = file.stages
    const { history } = run({ ...file, stages: [first, first, { ...first, resetDisplacements: true }] })
    expect([100, 200, 300].map((row) => history['base.baseUx'][row] / (0.25 / omega))).toEqual(
      [1, 2, 1].map((times) => expect.closeTo(times, 6)),
    )
  })
})
