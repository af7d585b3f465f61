import { range } from 'd3-array'
import type { Vector } from '../../../src-solver/geometry/polygon.ts'
import { measure } from '../sampling/convex.ts'
import type { Lattice } from '../sampling/lattice.ts'
import { addReading } from '../sampling/reading.ts'
import { WeightsBuilder, type Weights } from '../sampling/weights.ts'
import type { Corners } from './corners.ts'
import type { Surface } from './surface.ts'

/** The centroid of each face of a plane body or a slice, where its own cell is read, and its area in squared spacings. */
export function middlesOf(lattice: Lattice, surface: Surface): Corners & { areas: Float32Array } {
  const { corners, tiles, starts, points, axes } = surface
  const at = new Float64Array(3 * points.length)
  const areas = new Float32Array(points.length).fill(1)
  const placeAt = (places: Float64Array, i: number): Vector => [places[3 * i], places[3 * i + 1], places[3 * i + 2]]
  points.forEach((point, face) => {
    const isFan = tiles[4 * starts[face] + 2] === tiles[4 * starts[face] + 3]
    if (isFan && (lattice.isCut(point) || lattice.mesh.dimension === 3)) {
      const cornersOf = (tile: number): Vector[] => range(4).map((c) => placeAt(corners.at, tiles[4 * tile + c]))
      const { area, centre } = measure(range(starts[face], starts[face + 1]).map(cornersOf))
      at.set(centre, 3 * face)
      areas[face] = area
    } else {
      const level = corners.at[3 * tiles[4 * starts[face]] + axes[face]]
      const cell = lattice.cellOf(point)
      for (let axis = 0; axis < 3; axis++) at[3 * face + axis] = axis === axes[face] ? level : cell[axis] + 0.5
    }
  })

  function weights(continuous: boolean): Weights {
    const sum = new WeightsBuilder()
    points.forEach((point, face) => {
      if (lattice.mesh.dimension === 2) sum.add(point, 1)
      else addReading(sum, lattice, point, placeAt(at, face), 1, continuous)
      sum.endSample()
    })
    return sum.finish()
  }
  return { at, areas, weights }
}
