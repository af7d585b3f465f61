/** What pictures and exports take for granted of cut cells, checked of those that come in a run file. */
import type { CutCells, Mesh } from '../../../src-solver/protocol.ts'

/** Whether `starts` divides `total` entries into stretches of `least` to `most` each. */
function divides(starts: Int32Array, total: number, least: number, most = Infinity): boolean {
  const fits = (length: number): boolean => length >= least && length <= most
  return starts[0] === 0 && starts.at(-1) === total && starts.every((end, i) => i === 0 || fits(end - starts[i - 1]))
}

/** The lattice may end half a spacing short of the body, so a whole spacing is allowed for. A NaN lies nowhere. */
function liesOnLattice({ dimension, spacing, origin, counts }: Mesh, places: Float64Array): boolean {
  return places.every((value, i) => {
    const cells = (value - origin[i % dimension]) / spacing
    return cells >= -1 && cells <= counts[i % dimension] + 1
  })
}

/** The first fault of cut cells whose arrays have the right lengths, in words. */
export function findCutFault(mesh: Mesh, cut: CutCells): string | undefined {
  const { dimension, cells } = mesh
  const { points, centres, volumes, faceStarts, across, cornerStarts, corners } = cut
  if (points.some((point, i) => point <= (points[i - 1] ?? -1) || point >= cells.length)) {
    return 'its cut cells are out of order, or one is not among its points'
  }
  if (!volumes.every((volume) => volume > 0 && volume < Infinity)) return 'a cut cell has no volume'
  if (!divides(faceStarts, across.length, dimension + 1)) return 'a cut cell does not have the faces to enclose it'
  if (!divides(cornerStarts, corners.length / dimension, dimension, dimension === 2 ? 2 : Infinity)) {
    return 'a face of a cut cell has the wrong number of corners'
  }
  if (across.some((point) => point < -1 || point >= cells.length)) {
    return 'a cut cell has a neighbour that is not among its points'
  }
  if (!liesOnLattice(mesh, centres) || !liesOnLattice(mesh, corners)) return 'a cut cell lies outside its lattice'
  return undefined
}
