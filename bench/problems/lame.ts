// Lamé's solutions, which are exact for a ring or a ball of finite size under an outer pressure.
import { sort } from 'd3-array'
import type { ModelFile } from '../../src-solver/model/schema.ts'
import { elasticSoil, staticStage } from './models.ts'
import { atBothOrders, solveAt, type OrderedProblem } from './orders.ts'
import { stressedPoints, stressError } from './points.ts'
import { beside, largest, percent, type Problem } from './solve.ts'

const LOAD = 1e5
const SOIL = elasticSoil(10e6, 6e6, 1e-6)
const STIFF = elasticSoil(1e9, 0.6e9, 1e-6)

/** A quarter of a disc, or an eighth of a ball, on rollers. Its core has a radius of 1 m, and is stiff or void. */
function pressedBall(dimension: 2 | 3, spacing: number, radius: number, core: 'stiff' | null): ModelFile {
  const axes = (['x', 'y', 'z'] as const).slice(0, dimension)
  const all = (value: number): number[] => axes.map(() => value)
  const ball = (radius: number): object => ({ [dimension === 2 ? 'circle' : 'sphere']: { centre: all(0), radius } })
  const cuts = axes.map((_, axis) => ({
    box: { min: all(-2 * radius), max: all(2 * radius).with(axis, 0) },
    material: null,
  }))
  return {
    format: 1,
    analysis: dimension === 2 ? 'plane-strain' : '3d',
    lattice: { spacing },
    materials: { soil: SOIL, ...(core && { stiff: STIFF }) },
    regions: [{ ...ball(radius), material: 'soil' }, { ...ball(1), material: core }, ...cuts],
    boundaries: {
      ...Object.fromEntries(axes.map((axis) => [axis, { face: `${axis}min` as const }])),
      surface: { region: 0 },
    },
    stages: [
      staticStage([
        ...axes.map((on) => ({ on, type: 'roller' }) as const),
        { on: 'surface', type: 'pressure', value: LOAD },
        { on: 'surface', type: 'drained' },
      ]),
    ],
    output: { frames: 1 },
  }
}

const tunnel: OrderedProblem = {
  name: 'tunnel',
  reference:
    "A ring of soil around a tunnel with a radius of ten spacings is pressed from outside. The reference is Lamé's solution at each point's place, and the figures are those of the worst point.",
  async measure(size, order) {
    const outer = size === 'full' ? 6 : 3
    const solution = await solveAt(order, pressedBall(2, 0.1, outer, null))
    const mean = -LOAD / (1 - 1 / outer ** 2)
    const points = stressedPoints(solution).map(({ place: [x, y], stress: [xx, yy, , xy] }) => {
      const r = Math.hypot(x, y)
      const hoop = (xx * y * y - 2 * xy * x * y + yy * x * x) / r ** 2
      return { r, hoop, exact: mean * (1 + 1 / r ** 2), radialError: xx + yy - hoop - mean * (1 - 1 / r ** 2) }
    })
    const near = sort(points, ({ r }) => r).filter(({ r }) => r < 2)
    const chart = beside(
      { x: { label: 'Radius', unit: 'm' }, y: { label: 'Hoop stress', unit: 'Pa' } },
      near.map(({ r }) => r),
      near.map(({ hoop }) => hoop),
      near.map(({ exact }) => exact),
    )
    return [
      { ...percent('hoop stress', largest(points.map(({ hoop, exact }) => hoop / exact - 1)), 5), chart },
      percent('radial stress, over the load', largest(points.map(({ radialError }) => radialError)) / LOAD),
    ]
  },
}

const sphere: OrderedProblem = {
  name: 'stiff-sphere',
  reference:
    "A ball of soil is pressed from outside. Its core has a radius of six spacings, and is 100 times as stiff. The reference is Lamé's solution, a uniform pressure in the core; the figure is the worst component at its worst point.",
  async measure(size, order) {
    const outer = size === 'full' ? 4 : 2
    const solution = await solveAt(order, pressedBall(3, 1 / 6, outer, 'stiff'))
    // In the soil u = A (r + b/r²) and σ_r = A (3K − 4μ b/r³). Both are continuous at r = 1 with the core's u = C r.
    const { bulkModulus: K, shearModulus: mu } = SOIL
    const b = (3 * (K - STIFF.bulkModulus)) / (3 * STIFF.bulkModulus + 4 * mu)
    const exact = (-LOAD * (3 * K - 4 * mu * b)) / (3 * K - (4 * mu * b) / outer ** 3)
    const core = stressedPoints(solution).filter(({ material }) => material === 1)
    if (core.length === 0) throw new Error('the core has no points')
    const errors = core.map((point) => stressError(point, [exact, exact, exact]))
    return [percent('stress in the core', largest(errors) / exact, 8)]
  },
}

export const problems: Problem[] = [tunnel, sphere].flatMap(atBothOrders)
