/** The corners that cells share, which carry a smooth contour and the deformed shape. */
import type { Lattice } from './lattice.ts'
import { addReading, WeightsBuilder, type Weights } from './weights.ts'

/** A cell's corners in VTK's order. A square has the first four. */
export const CELL_CORNERS: readonly number[][] = [0, 1].flatMap((k) => [
  [0, 0, k],
  [1, 0, k],
  [1, 1, k],
  [0, 1, k],
])

export interface Corners {
  /** x, y, z of each corner, in metres. */
  places: Float64Array
  /** For each of the lattice's `points`, its 4 or 8 corners. */
  connectivity: Int32Array
  /** Each corner's value is the mean of what the cells around it read there. */
  weights: Weights
}

export function findCorners(lattice: Lattice): Corners {
  const { dimension, counts, origin, spacing, materials } = lattice.mesh
  const offsets = CELL_CORNERS.slice(0, 2 ** dimension)
  const [columns, rows, layers] = [counts[0] + 1, counts[1] + 1, dimension === 3 ? counts[2] + 1 : 1]
  const cornerOf = new Int32Array(columns * rows * layers)
  const places: number[] = []
  const sum = new WeightsBuilder()

  function addCorner(i: number, j: number, k: number): void {
    const around = offsets.map((offset) => lattice.pointAt(i - offset[0], j - offset[1], k - offset[2]))
    const count = around.reduce((cells, point) => cells + Number(point >= 0), 0)
    if (count === 0) return
    cornerOf[i + columns * (j + rows * k)] = places.length / 3
    places.push(origin[0] + i * spacing, origin[1] + j * spacing, (origin[2] ?? 0) + k * spacing)
    const inOneSoil = around.every((point) => materials[point] === materials[around[0]])
    around.forEach((point, c) => {
      if (inOneSoil) return sum.add(point, 1 / count)
      const toCorner = offsets[c].map((far) => far - 0.5)
      if (point >= 0) addReading(sum, lattice, point, toCorner, 1 / count)
    })
    sum.endSample()
  }

  for (let k = 0; k < layers; k++) for (let j = 0; j < rows; j++) for (let i = 0; i < columns; i++) addCorner(i, j, k)
  const connectivity = new Int32Array(lattice.points.length * offsets.length)
  lattice.points.forEach((point, cell) => {
    const [i, j, k] = lattice.cellOf(point)
    offsets.forEach((offset, c) => {
      connectivity[cell * offsets.length + c] =
        cornerOf[i + offset[0] + columns * (j + offset[1] + rows * (k + offset[2]))]
    })
  })
  return { places: Float64Array.from(places), connectivity, weights: sum.finish() }
}
