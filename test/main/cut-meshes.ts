/** Meshes that the solver cuts from true outlines, with what is known of them in closed form. */
import { cutCells } from '../../src-solver/lattice/cells.ts'
import { parseModel } from '../../src-solver/model/parse.ts'
import { meshOf } from '../../src-solver/output/mesh.ts'
import type { Mesh } from '../../src-solver/protocol.ts'
import { tinyModel } from './support.ts'

export interface Ground {
  name: string
  spacing: number
  /** The box, from the origin. */
  size: number[]
  /** Of materials a, b and c, which are numbered 0, 1 and 2. */
  regions: object[]
  /** The volume of each soil. */
  volumes: number[]
  /** The soil at a place: null in none, and undefined so near a curved outline that its facets decide. */
  soilAt(place: number[]): number | null | undefined
}

export function cutMesh({ spacing, size, regions }: Pick<Ground, 'spacing' | 'size' | 'regions'>): Mesh {
  const { materials, stages } = tinyModel()
  const model = parseModel({
    format: 1,
    analysis: size.length === 2 ? 'plane-strain' : '3d',
    lattice: { spacing },
    materials: { a: materials.soil, b: materials.soil, c: materials.soil },
    regions,
    stages: [{ ...stages[0], conditions: [] }],
  })
  return meshOf(model, cutCells(model)).mesh
}

const block = (max: number[]): object => ({ box: { min: max.map(() => 0), max }, material: 'a' })
const polygon = (material: string | null, ...points: number[][]): object => ({ polygon: { points }, material })

/** A slope of 1 in 2 over a layer that dips, with a tunnel through both. No size is a multiple of the spacing. */
export const SLOPE: Ground = {
  name: 'a tunnel in a slope',
  spacing: 0.1,
  size: [3.03, 2.04],
  regions: [
    polygon('a', [0, 0], [3.03, 0], [3.03, 2.04], [2, 2.04], [0, 1.04]),
    polygon('b', [0, 0], [3.03, 0], [3.03, 1.106], [0, 0.5]),
    { circle: { centre: [2, 0.9], radius: 0.43 }, material: null },
  ],
  volumes: [3.03 * 2.04 - 1 - 3.03 * 0.803, 3.03 * 0.803].map((area) => area - (Math.PI * 0.43 ** 2) / 2),
  soilAt([x, y]) {
    const gap = Math.hypot(x - 2, y - 0.9) - 0.43
    if (Math.abs(gap) < 0.003) return undefined
    return gap < 0 || y > 1.04 + x / 2 ? null : Number(y < 0.5 + 0.2 * x)
  },
}

/** A seam a tenth of a spacing thick, between y = 0.33 + 0.6 x and 0.012 m above that. */
export const SEAM: Ground = {
  name: 'a thin seam',
  spacing: 0.1,
  size: [2, 2],
  regions: [block([2, 2]), polygon('b', [0, 0.33], [2, 1.53], [2, 1.542], [0, 0.342])],
  volumes: [4 - 0.024, 0.024],
  soilAt: ([x, y]) => Number(Math.abs(y - 0.336 - 0.6 * x) < 0.006),
}

export const SPHERE: Ground = {
  name: 'a sphere in a block',
  spacing: 0.1,
  size: [1, 0.93, 1.04],
  regions: [block([1, 0.93, 1.04]), { sphere: { centre: [0.5, 0.45, 0.53], radius: 0.3 }, material: 'b' }],
  volumes: [0.93 * 1.04 - 0.036 * Math.PI, 0.036 * Math.PI],
  soilAt([x, y, z]) {
    const gap = Math.hypot(x - 0.5, y - 0.45, z - 0.53) - 0.3
    return Math.abs(gap) < 0.005 ? undefined : Number(gap < 0)
  },
}

/** A field that is linear in each soil, and jumps between them. */
export const jumping = ([x, y, z = 0]: number[], soil: number): number =>
  soil === 0 ? 1 + 2 * x - 3 * y + 0.5 * z : 10 - x + 4 * y - 2 * z

/** Continuous: the ground above SEAM has slipped by 1, and the seam is sheared evenly. */
export const slipped = ([x, y]: number[]): number => 0.1 * x + Math.min(Math.max((y - 0.33 - 0.6 * x) / 0.012, 0), 1)
