import { describe, expect, test } from 'vitest'
import { timeScheme } from '../../../src-solver/analysis/integrators.ts'
import { CLAY, holedPolygon, piercedBall } from '../shapes.ts'
import { boxModel, equationsOf, on, relativeError, seeded, SOIL } from '../support.ts'
import { transcribedResidual } from '../transcription.ts'

function randomRows(places, scales, random) {
  return places.map(() => scales.map((scale) => scale * random()))
}

describe('the kernels give the residual of a bond-by-bond transcription', () => {
  // Faces in order: left (roller), right (free), base (fixed), top (drained), back (roller), front (free).
  const MIRRORS = {
    x: [-1, 0, -1, 0, 1, 0],
    y: [1, 0, -1, 0, 1, 0],
    z: [1, 0, -1, 0, -1, 0],
    p: [1, 0, 1, -1, 1, 0],
  }
  test.each([
    [[1.1, 0.8], 1.5, false],
    [[1.1, 0.8], 2.05, true],
    [[0.9, 1.3], 3.05, false],
    [[1.2, 1], 4.1, false],
    [[0.6, 0.7, 0.5], 2.05, true],
    [[0.5, 0.4, 0.6], 2.5, false],
  ])('on a box %j with horizon ratio %d, fluid inertia %s', (size, horizonRatio, inertia) => {
    const rollers = size.length === 3 ? 'left back' : 'left'
    const conditions = [...on('base', 'fixed'), ...on(rollers, 'roller'), ...on('top', 'drained')]
    // Conductivities this close leave the families whole; the closed forms of layered ground check parted ones.
    const clay = { ...CLAY, conductivity: [0.011, 0.009, 0.0105].slice(0, size.length) }
    const file = boxModel(size, 0.1, conditions, { lattice: { horizonRatio }, fluid: { inertia } })
    file.materials = { soil: SOIL, clay }
    file.regions.push({ box: { min: size.map(() => 0), max: size.with(1, 0.3) }, material: 'clay' })
    const { model, state, places, write, imbalance } = equationsOf(file)

    // The sizes make every term of an equation count about equally.
    const random = seeded()
    const motion = {
      value: randomRows(places, [...size.map(() => 1e-5), 1e3], random),
      rate: randomRows(places, [...size.map(() => 1e-2), 1e6], random),
      acceleration: randomRows(
        places,
        size.map(() => 10),
        random,
      ),
    }
    for (const name of Object.keys(motion)) write(state.now[name], motion[name])
    const mirrors = [...[MIRRORS.x, MIRRORS.y, MIRRORS.z].slice(0, size.length), MIRRORS.p]
    const expected = transcribedResidual(model, size, places, mirrors, ([, y]) => (y < 0.3 ? clay : SOIL), motion)
    const actual = imbalance()
    mirrors.forEach((_, field) => {
      const column = (rows) => rows.map((row) => row[field])
      expect(relativeError(column(actual), column(expected))).toBeLessThan(1e-13)
    })
  })
})

describe('the tangent agrees with finite differences of the residual', () => {
  test.each([
    ['a box', boxModel([1.2, 0.9], 0.1, [...on('base', 'fixed'), ...on('left', 'roller'), ...on('top', 'drained')])],
    [
      'a polygon with a hole',
      holedPolygon([...on('hole', 'fixed'), ...on('rest', 'roller'), ...on('floor', 'drained')]),
    ],
    [
      'a pierced ball',
      piercedBall([...on('hole', 'fixed'), ...on('outside', 'drained')], { fluid: { inertia: true } }),
    ],
  ])('on %s', (_, file) => {
    const { model, domain, state, solver, places, read, write, imbalance } = equationsOf(file)
    const { factors } = timeScheme(model.stages[0], 0.002)
    const system = solver.systems.get(factors)
    const [direction, product] = [domain.vector(4), domain.vector(4)]
    write(direction, randomRows(places, [...domain.axes.map(() => 1e-5), 1e3], seeded()), 4)
    system.apply(direction, product)

    state.correct(direction, 1, factors)
    const ahead = imbalance()
    state.correct(direction, -2, factors)
    const behind = imbalance()
    const scales = read(solver.residual.scales)
    for (const field of domain.fields) {
      const expected = places.map((_, i) => (scales[i][field] * (ahead[i][field] - behind[i][field])) / 2)
      const actual = read(product, 4).map((row) => row[field])
      // The tangent works in single precision.
      expect(relativeError(actual, expected)).toBeLessThan(1e-6)
    }
  })
})
