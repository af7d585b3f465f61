import { indexAlong, indicesBetween, type Grid } from '../lattice/grid.ts'
import { StencilMatrix } from './stencil-matrix.ts'

/** ∫ coefficient ∂ᵣ(row component) ∂꜀(column component). An axis left out means no derivative. */
export interface FormTerm {
  row: number
  column: number
  rowAxis?: number
  columnAxis?: number
  coefficient: (slot: number) => number
}

/** A spring that ties one component to zero at `centre`, in spacings from that of a slot; its stiffness is per cell volume. */
export interface Anchor {
  slot: number
  centre: number[]
  component: number
  stiffness: number
}

/** The local differential operator that a nonlocal one tends to at long wavelengths. */
export interface LocalForm {
  points: Int32Array
  /** The volume of a point's cell, over that of a whole one. */
  volume: (slot: number) => number
  components: number
  terms: FormTerm[]
  anchors: Anchor[]
}

/** The linear shape function of a corner (0 or 1), or its slope, at x from 0 to 1 across an element of two cells. */
function shape(corner: number, x: number, slope: boolean, spacing: number): number {
  if (slope) return (corner ? 1 : -1) / (2 * spacing)
  return corner ? x : 1 - x
}

/** The mean of a product of two shape functions over one half of an element, by Gauss's two-point rule. */
function meanProduct(half: number, corners: number[], slopes: boolean[], spacing: number): number {
  const places = [-1, 1].map((sign) => (half + 0.5 + sign / Math.sqrt(12)) / 2)
  const products = places.map(
    (x) => shape(corners[0], x, slopes[0], spacing) * shape(corners[1], x, slopes[1], spacing),
  )
  return (products[0] + products[1]) / 2
}

/**
 * The multigrid's first coarse level: multilinear finite elements two cells wide, integrated over the soil's cells
 * alone, so that it follows any shape and any change of material.
 */
export function assembleCoarse(grid: Grid, form: LocalForm): StencilMatrix {
  const { order, spacing } = grid
  const { points, volume, components, terms, anchors } = form
  const matrix = new StencilMatrix(
    order.map((axis) => Math.ceil(grid.counts[axis] / 2) + 1),
    components,
  )
  const corners = [
    ...indicesBetween(
      order.map(() => 0),
      order.map(() => 1),
    ),
  ]
  const pairs = corners.flatMap((row) => corners.map((column) => ({ row, column })))
  const pairOffsets = Int32Array.from(pairs, ({ row, column }) => {
    const node = row.reduce((sum, step, k) => sum + step * matrix.strides[k], 0)
    const neighbour = row.reduce((sum, step, k) => sum + (column[k] - step + 1) * 3 ** k, 0)
    return matrix.blockAt(node, neighbour)
  })
  // A cell's place in its element is numbered like a corner.
  const integrals = terms.map(({ rowAxis, columnAxis }) =>
    corners.map((halves) =>
      Float64Array.from(pairs, ({ row, column }) =>
        order.reduce((product, axis, k) => {
          const slopes = [axis === rowAxis, axis === columnAxis]
          return product * meanProduct(halves[k], [row[k], column[k]], slopes, spacing)
        }, 1),
      ),
    ),
  )

  function locate(slot: number): { start: number; place: number } {
    let [node, place] = [0, 0]
    order.forEach((axis, k) => {
      const index = indexAlong(grid, slot, axis)
      node += (index >> 1) * matrix.strides[k]
      place += (index & 1) << k
    })
    return { start: matrix.blockAt(node, 0), place }
  }

  const { values } = matrix
  for (const slot of points) {
    const { start, place } = locate(slot)
    const size = volume(slot)
    terms.forEach(({ row, column, coefficient }, t) => {
      const [factor, integral, at] = [size * coefficient(slot), integrals[t][place], start + row * components + column]
      for (let pair = 0; pair < integral.length; pair++) values[at + pairOffsets[pair]] += factor * integral[pair]
    })
  }
  for (const { slot, centre, component, stiffness } of anchors) {
    const { start, place } = locate(slot)
    const x = order.map((axis, k) => (corners[place][k] + 0.5 + centre[axis]) / 2)
    const weights = corners.map((corner) => corner.reduce((all, end, k) => all * shape(end, x[k], false, spacing), 1))
    pairOffsets.forEach((offset, pair) => {
      const product = weights[Math.floor(pair / corners.length)] * weights[pair % corners.length]
      values[start + offset + component * (components + 1)] += stiffness * product
    })
  }
  return matrix
}
