// Level layers between rollers strain only vertically, so statics gives σ_yy, and σ_xx = σ_zz = (1 − 2μ/M) σ_yy.
import { sum } from 'd3-array'
import type { ModelFile } from '../../src-solver/model/schema.ts'
import type { Measurement } from '../verification.ts'
import {
  CONFINED,
  constrainedModulus,
  elasticSoil,
  FACES,
  layers,
  staticStage,
  type Conditions,
  type ElasticSoil,
} from './models.ts'
import { atBothOrders, solveAt, type OrderedProblem } from './orders.ts'
import { stressedPoints, stressError } from './points.ts'
import { largest, percent, type Problem } from './solve.ts'

const SPACING = 0.25
const LOAD = 1e5

type Strata = [thickness: number, soil: ElasticSoil][]
type Action = 'load' | 'gravity'

/** Their constrained moduli are 1, 100 and 10,000 MPa. Poisson's ratio and the density differ too. */
const SOFT = { ...elasticSoil(0.8e6, 0.15e6, 1e-6), solidDensity: 2000 }
const FIRM = elasticSoil(60e6, 30e6, 1e-6)
const ROCK = { ...elasticSoil(5e9, 3.75e9, 1e-6), solidDensity: 3500 }

/** Seven layers from the base, in spacings: thick ones of `n` or so, with thin ones between them. */
const STACKS: Record<string, (n: number) => Strata> = {
  'on the lattice': (n) => [
    [n, ROCK],
    [1, SOFT],
    [n, FIRM],
    [2, ROCK],
    [n, SOFT],
    [1, ROCK],
    [n, SOFT],
  ],
  'off the lattice': (n) => [
    [n + 0.3, ROCK],
    [1, SOFT],
    [n + 0.45, FIRM],
    [2.27, ROCK],
    [n + 0.47, SOFT],
    [1.2, ROCK],
    [n + 0.7, SOFT],
  ],
  // The first thin layer holds a row of the lattice's centres, the second holds none, and the third straddles a face.
  'thinner than a spacing': (n) => [
    [n + 0.3, ROCK],
    [0.4, SOFT],
    [n - 0.1, FIRM],
    [0.3, SOFT],
    [n - 0.1, ROCK],
    [0.5, FIRM],
    [n + 0.7, SOFT],
  ],
}

function column(strata: Strata, action: Action, dimension: 2 | 3, width: number): ModelFile {
  const height = sum(strata, ([thickness]) => thickness)
  const conditions: Conditions = [...CONFINED]
  if (action === 'load') conditions.push({ on: 'top', type: 'drained' }, { on: 'top', type: 'pressure', value: LOAD })
  const plane: ModelFile = {
    ...layers(width, SPACING, strata),
    ...(action === 'gravity' && { gravity: true, initial: { procedure: 'gravity-loading' } }),
    stages: [staticStage(conditions)],
    probes: { top: [width / 2, height] },
  }
  if (dimension === 2) return plane
  return {
    ...plane,
    analysis: '3d',
    regions: plane.regions.map(({ box, material }) => ({
      box: { min: [...box!.min, 0], max: [...box!.max, width] },
      material,
    })),
    boundaries: { ...FACES, back: { face: 'zmin' }, front: { face: 'zmax' } },
    stages: [staticStage([...conditions, { on: 'back', type: 'roller' }, { on: 'front', type: 'roller' }])],
    probes: { top: [width / 2, height, width / 2] },
  }
}

/** The vertical stress at a height, positive in compression, and the settlement of the top. */
function statics(strata: Strata, action: Action): { vertical: (y: number) => number; settlement: number } {
  const tops = strata.map((_, i) => sum(strata.slice(0, i + 1), ([thickness]) => thickness))
  const overburden = (y: number): number =>
    sum(
      strata,
      ([thickness, { solidDensity, porosity }], i) =>
        9.81 * (1 - porosity) * solidDensity * Math.min(thickness, Math.max(0, tops[i] - y)),
    )
  const vertical = action === 'load' ? () => LOAD : overburden
  const settlement = sum(
    strata,
    ([thickness, soil], i) => (thickness * vertical(tops[i] - thickness / 2)) / constrainedModulus(soil),
  )
  return { vertical, settlement }
}

function levelLayers(action: Action, dimension: 2 | 3): OrderedProblem {
  return {
    name: `layers-${action}-${dimension}d`,
    reference: `Seven level layers, whose stiffness differs by up to 10,000 times, bear ${action === 'load' ? 'a load' : 'their own weight'} in ${dimension === 2 ? 'plane strain' : '3D'}. Some are one spacing thick, or less. The reference is the exact one-dimensional solution. The stress error is that of the worst component at the worst point, over the vertical stress at the base.`,
    async measure(size, order) {
      const found: Measurement[] = []
      const [thick, across] = size === 'full' ? [12, 12] : [5, 5]
      for (const [stack, inSpacings] of Object.entries(STACKS)) {
        const strata: Strata = inSpacings(thick).map(([thickness, soil]) => [thickness * SPACING, soil])
        const solution = await solveAt(order, column(strata, action, dimension, across * SPACING))
        const { vertical, settlement } = statics(strata, action)
        const points = stressedPoints(solution)
        const errors = points.map((point) => {
          const [, soil] = strata[point.material]
          const yy = -vertical(point.place[1])
          const xx = (1 - (2 * soil.shearModulus) / constrainedModulus(soil)) * yy
          return stressError(point, [xx, yy, xx])
        })
        found.push(percent(`${stack}: stress`, largest(errors) / vertical(0), 0.5))
        if (action === 'gravity') {
          const shares = errors.map((error, i) => error / vertical(points[i].place[1]))
          found.push(percent(`${stack}: stress, over the point's own overburden`, largest(shares)))
        }
        // A layer that vanished would leave the stress under a load right, but not this.
        found.push(percent(`${stack}: settlement`, solution.history['top.uy'].at(-1)! / -settlement - 1, 2))
      }
      return found
    },
  }
}

export const problems: Problem[] = (['load', 'gravity'] as const)
  .flatMap((action) => [levelLayers(action, 2), levelLayers(action, 3)])
  .flatMap(atBothOrders)
