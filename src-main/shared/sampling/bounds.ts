import type { Box } from '../../../src-solver/model/schema.ts'
import type { CutCells, Mesh } from '../../../src-solver/protocol.ts'

/** Where the last layer of cells ends along an axis, which may be off the lattice. */
function endAlong({ dimension, origin, counts, spacing, cells }: Mesh, cut: CutCells, axis: number): number {
  const stride = counts.slice(0, axis).reduce((product, count) => product * count, 1)
  const isLast = (cell: number): boolean => Math.floor(cell / stride) % counts[axis] === counts[axis] - 1
  const lastCells = cells.filter(isLast).length
  const hasWhole = lastCells > cut.points.filter((point) => isLast(cells[point])).length
  let end = origin[axis] + (counts[axis] - (hasWhole ? 0 : 1)) * spacing
  for (let i = axis; i < cut.corners.length; i += dimension) end = Math.max(end, cut.corners[i])
  return Number(end.toPrecision(14))
}

const boxes = new WeakMap<Mesh, Box>()

/** The box that holds every cell of the mesh. */
export function boundsOf(mesh: Mesh): Box {
  const { origin, counts, spacing, cut } = mesh
  if (!boxes.has(mesh)) {
    const max = origin.map((start, axis) => (cut ? endAlong(mesh, cut, axis) : start + counts[axis] * spacing))
    boxes.set(mesh, { min: origin, max })
  }
  return boxes.get(mesh)!
}
