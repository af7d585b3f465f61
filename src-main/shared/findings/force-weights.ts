/** The integral over a line, or in 3D over the plane that it sweeps, as a sum over places. */
import { minIndex, range } from 'd3-array'
import { cross, times, unit, type Vector } from '../../../src-solver/geometry/polygon.ts'
import { boundsOf } from '../sampling/bounds.ts'
import type { Lattice } from '../sampling/lattice.ts'
import { weightsAt } from '../sampling/sample.ts'
import type { Weights } from '../sampling/weights.ts'
import type { Line } from './findings.ts'
import { lengthOf, placeOn, stretchesOf } from './stretches.ts'

/** Gauss's two points in each half of a cell, since a reading has a kink at the cell's middle. */
const SHARES = [0.25, 0.75].flatMap((middle) => [-1, 1].map((side) => middle + (0.25 * side) / Math.sqrt(3)))

export interface Section {
  /** The line, without any part along `swept`. */
  line: Line
  /** The axis along which the line is swept: that in which it runs least, z before x before y. */
  swept: number
  along: Vector
  /** To the left of `along`, seen from the high end of `swept`. */
  normal: Vector
}

export interface Quadrature {
  weights: Weights
  /** For each place, the length or area that it stands for, and its distance beyond the line's middle. */
  sizes: number[]
  levers: number[]
}

export function sectionOf({ from, to }: Line): Section {
  const order = [2, 0, 1]
  const swept = from.length === 2 ? 2 : order[minIndex(order, (axis) => Math.abs(to[axis] - from[axis]))]
  const line = { from, to: to.map((end, axis) => (axis === swept ? from[axis] : end)) }
  const way = range(3).map((axis) => (line.to[axis] ?? 0) - (from[axis] ?? 0))
  const along = times(1 / lengthOf(line), way)
  return { line, swept, along, normal: cross(unit(swept), along) }
}

/** In 3D, a copy of the line in the middle of each layer of cells. */
function layersOf({ mesh }: Lattice, { line, swept }: Section): (Line & { width: number })[] {
  if (mesh.dimension === 2) return [{ ...line, width: 1 }]
  const count = mesh.counts[swept]
  return range(count).map((layer) => {
    const low = mesh.origin[swept] + layer * mesh.spacing
    const width = layer === count - 1 ? boundsOf(mesh).max[swept] - low : mesh.spacing
    return { from: line.from.with(swept, low + width / 2), to: line.to.with(swept, low + width / 2), width }
  })
}

export function quadratureOf(lattice: Lattice, section: Section): Quadrature {
  const length = lengthOf(section.line)
  const stations = layersOf(lattice, section).flatMap((layer) =>
    stretchesOf(lattice, layer).flatMap(({ first, last }) =>
      SHARES.map((part) => {
        const share = first + part * (last - first)
        const size = (layer.width * (last - first) * length) / SHARES.length
        return { place: placeOn(layer, share), size, lever: (share - 0.5) * length }
      }),
    ),
  )
  return {
    weights: weightsAt(
      lattice,
      stations.map(({ place }) => place),
    ),
    sizes: stations.map(({ size }) => size),
    levers: stations.map(({ lever }) => lever),
  }
}
