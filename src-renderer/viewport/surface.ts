import type { Mesh } from '../../src-solver/protocol.ts'

/** Keeps the texture that colours the patches within the size that graphics cards allow. */
const LONGEST_PATCH = 2000

/** A flat rectangle of cell faces. Its sides run along the axes that follow `axis` in the cycle x, y, z. */
export interface Patch {
  /** The axis of the outward normal. */
  axis: number
  side: 1 | -1
  /** The lowest cell, as i, j, k. */
  cell: number[]
  width: number
  height: number
  /** The point behind each face, row after row. */
  points: Int32Array
}

function patchesFacing(mesh: Mesh, pointOf: Int32Array, axis: number, side: 1 | -1): Patch[] {
  const counts = [mesh.counts[0], mesh.counts[1], mesh.counts[2] ?? 1]
  const strides = [1, counts[0], counts[0] * counts[1]]
  const [u, v] = [(axis + 1) % 3, (axis + 2) % 3]
  const coordinate = (cell: number, a: number): number => Math.floor(cell / strides[a]) % counts[a]
  const outermost = side > 0 ? counts[axis] - 1 : 0
  const open = new Uint8Array(pointOf.length)
  for (const cell of mesh.cells) {
    if (coordinate(cell, axis) === outermost || pointOf[cell + side * strides[axis]] < 0) open[cell] = 1
  }
  const openRun = (start: number, limit: number): number => {
    let length = 0
    while (length < limit && open[start + length * strides[u]]) length++
    return length
  }

  const patches: Patch[] = []
  for (const first of mesh.cells) {
    if (!open[first]) continue
    const cell = [0, 1, 2].map((a) => coordinate(first, a))
    const width = openRun(first, Math.min(counts[u] - cell[u], LONGEST_PATCH))
    const rows = Math.min(counts[v] - cell[v], LONGEST_PATCH)
    let height = 1
    while (height < rows && openRun(first + height * strides[v], width) === width) height++
    const points = new Int32Array(width * height)
    for (let face = 0; face < points.length; face++) {
      const taken = first + (face % width) * strides[u] + Math.floor(face / width) * strides[v]
      points[face] = pointOf[taken]
      open[taken] = 0
    }
    patches.push({ axis, side, cell, width, height, points })
  }
  return patches
}

function patchesAcross(mesh: Mesh, axes: number[], sides: (1 | -1)[]): Patch[] {
  const pointOf = new Int32Array(mesh.counts.reduce((product, count) => product * count)).fill(-1)
  mesh.cells.forEach((cell, point) => (pointOf[cell] = point))
  return axes.flatMap((axis) => sides.flatMap((side) => patchesFacing(mesh, pointOf, axis, side)))
}

/** The visible faces of the cells, merged into few rectangles: every cell in 2D, and the outer faces in 3D. */
export function findPatches(mesh: Mesh): Patch[] {
  return mesh.dimension === 2 ? patchesAcross(mesh, [2], [1]) : patchesAcross(mesh, [0, 1, 2], [1, -1])
}

/** The edge of a 2D body and of its holes, as an SVG path in cells from the lattice's origin. */
export function edgePath(mesh: Mesh): string {
  const strokes = patchesAcross(mesh, [0, 1], [1, -1]).map(({ axis, side, cell: [i, j], width, height }) => {
    const far = side > 0 ? 1 : 0
    return axis === 0 ? `M${i + far},${j}v${width}` : `M${i},${j + far}h${height}`
  })
  return strokes.join('')
}
