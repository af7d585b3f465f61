import type { ModelFile } from '../../src-solver/model/schema.ts'
import { CONFINED, constrainedModulus, elasticSoil, layers, RAMP, staticStage, type Conditions } from './models.ts'
import { atBothOrders, solveAt, type OrderedProblem } from './orders.ts'
import { beside, largest, percent, type Problem } from './solve.ts'

type Soil = ModelFile['materials'][string]

const SOIL = elasticSoil(10e6, 6e6, 1e-7)
const COHESION = 10e3

function frictionless(cohesion: number, tensileStrength: number): Soil {
  return { ...SOIL, model: 'mohr-coulomb', cohesion, frictionAngle: 0, tensileStrength }
}

/** A column 10 m high at a spacing of 0.5 m, with a seam from 4 to 5 m. */
function levelSeam(width: number, soil: Soil, seam: Soil): Omit<ModelFile, 'stages'> {
  const column = layers(width, 0.5, [[10, soil]])
  return {
    ...column,
    materials: { ...column.materials, seam },
    regions: [...column.regions, { box: { min: [0, 4], max: [width, 5] }, material: 'seam' }],
  }
}

/** The base is fixed, and the top moves by `motion` in twenty steps. */
function pushed(motion: { x?: number; y: number }): Pick<ModelFile, 'boundaries' | 'curves' | 'stages'> {
  const conditions: Conditions = [
    { on: 'base', type: 'fixed' },
    { on: 'top', type: 'displacement', ...motion, curve: 'ramp' },
    { on: 'top', type: 'drained' },
  ]
  return {
    boundaries: { base: { face: 'ymin' }, top: { face: 'ymax' } },
    curves: { ramp: RAMP },
    stages: [{ ...staticStage(conditions), timeStep: 0.05 }],
  }
}

const soft: OrderedProblem = {
  name: 'seam-soft',
  reference:
    'A confined column with a seam two points thick and 100 times as soft bears a load q. The reference is the exact settlement, q Σ t/M = 0.606 m.',
  async measure(_, order) {
    const [load, seam] = [1e5, elasticSoil(0.1e6, 0.06e6, 1e-7)]
    const { history } = await solveAt(order, {
      ...levelSeam(2, SOIL, seam),
      stages: [
        staticStage([...CONFINED, { on: 'top', type: 'drained' }, { on: 'top', type: 'pressure', value: load }]),
      ],
      probes: { top: [1, 10] },
    })
    const exact = -load * (9 / constrainedModulus(SOIL) + 1 / constrainedModulus(seam))
    return [percent('settlement', history['top.uy'].at(-1)! / exact - 1, 2)]
  },
}

const weak: OrderedProblem = {
  name: 'seam-weak',
  reference:
    "Level ground with a seam two points thick and a tenth as strong is sheared. The reference is the seam's cohesion, which bounds the shear stress at every level.",
  async measure(_, order) {
    const width = 3
    const column = levelSeam(width, frictionless(10 * COHESION, 10 * COHESION), frictionless(COHESION, COHESION))
    const { history } = await solveAt(order, {
      ...column,
      lattice: { ...column.lattice, periodic: ['x'] },
      ...pushed({ x: 0.2, y: 0 }),
    })
    const shares = history['top.Fx'].map((force) => force / (width * COHESION))
    return [percent('peak strength', largest(shares) - 1, 2), percent('final strength', shares.at(-1)! - 1, 2)]
  },
}

const slanting: OrderedProblem = {
  name: 'seam-slanting',
  reference:
    "A smooth platen presses a specimen that a frictionless seam, 2.5 spacings thick, crosses at β = 35°. The reference is Jaeger's collapse stress on a plane of weakness, 2c/sin 2β.",
  async measure(size, order) {
    const [width, height, dip, settlement] = [2, 4, (35 * Math.PI) / 180, 0.04]
    const spacing = size === 'full' ? 0.05 : 0.1
    const [rise, half] = [(width / 2) * Math.tan(dip), (1.25 * spacing) / Math.cos(dip)]
    const points = [
      [0, height / 2 - rise - half],
      [width, height / 2 + rise - half],
      [width, height / 2 + rise + half],
      [0, height / 2 - rise + half],
    ]
    const specimen = layers(width, spacing, [[height, frictionless(10 * COHESION, 1e9)]])
    const { history } = await solveAt(order, {
      ...specimen,
      materials: { ...specimen.materials, seam: frictionless(COHESION, 1e9) },
      regions: [...specimen.regions, { polygon: { points }, material: 'seam' }],
      ...pushed({ y: -settlement }),
    })
    const exact = (2 * COHESION) / Math.sin(2 * dip)
    const stresses = history['top.Fy'].map((force) => -force / width)
    const chart = beside(
      { x: { label: 'Settlement', unit: 'm' }, y: { label: 'Axial stress', unit: 'Pa' } },
      history.time.map((time) => settlement * time),
      stresses,
      stresses.map(() => exact),
      'Jaeger',
    )
    return [
      { ...percent('collapse stress', largest(stresses) / exact - 1, 5), chart },
      percent('final stress', stresses.at(-1)! / exact - 1, 5),
    ]
  },
}

export const problems: Problem[] = [soft, weak, slanting].flatMap(atBothOrders)
