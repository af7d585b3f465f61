// Finds the cells that the regions' surfaces and the water table pass through.
import type { Fragment } from '../geometry/partition.ts'
import { clip, cross, dot, minus, ON_PLANE, planesOfBox, sideOfBox, split, unit } from '../geometry/polygon.ts'
import type { Plane, Polygon, Vector } from '../geometry/polygon.ts'
import type { Fillings } from './fillings.ts'
import { slotOf, type Grid } from './grid.ts'

/** None for a facet without area. */
function planeOf(facet: Polygon): Plane | undefined {
  const across = cross(minus(facet[1], facet[0]), minus(facet[2], facet[0]))
  const length = Math.hypot(...across)
  if (!(length > ON_PLANE ** 2)) return undefined
  const normal = across.map((value) => value / length + 0)
  return { normal, offset: dot(normal, facet[0]) }
}

/** By slot, in spacings from the cell's centre. A facet that lies on the sides of cells cuts none. */
export function findFragments(grid: Grid, { shapes, wetLevel }: Fillings): Map<number, Fragment[]> {
  const { origin, spacing, counts, extents, dimension } = grid
  const found = new Map<number, Fragment[]>()
  const [min, max] = [[0, 0, 0], [...extents, 1].slice(0, 3)]
  const box = planesOfBox(min, max)
  const inSpacings = (corner: Vector): Vector =>
    corner.map((value, axis) => (axis < dimension ? (value - origin[axis]) / spacing : 0.5 + value / spacing))

  function slice(plane: Plane, polygon: Polygon | undefined, cell: number[]): void {
    if (!polygon) return
    const axis = cell.length
    if (axis === dimension) {
      const centre = [...cell, 0].slice(0, 3).map((index) => index + 0.5)
      const slot = slotOf(grid, cell)
      if (!found.has(slot)) found.set(slot, [])
      found.get(slot)!.push({
        plane: { normal: plane.normal, offset: plane.offset - dot(plane.normal, centre) },
        polygon: polygon.map((corner) => minus(corner, centre)),
      })
      return
    }
    const [low, high] = [Math.min, Math.max].map((pick) => pick(...polygon.map((corner) => corner[axis])))
    const last = counts[axis] - 1
    const walls = [Math.min(last, Math.round(low)), extents[axis]]
    if (walls.some((wall) => low >= wall - ON_PLANE && high <= wall + ON_PLANE)) return
    let rest: Polygon | undefined = polygon
    for (let index = Math.min(last, Math.floor(low + ON_PLANE)); rest; index++) {
      const halves: (Polygon | undefined)[] =
        index === last ? [rest] : split(rest, { normal: unit(axis), offset: index + 1 })
      slice(plane, halves[0], [...cell, Math.max(0, index)])
      rest = halves[1]
    }
  }

  const facets = shapes.flatMap((shape) => shape.facets().map((facet) => facet.map(inSpacings)))
  if (Number.isFinite(wetLevel)) facets.push(sideOfBox(min, max.with(1, (wetLevel - origin[1]) / spacing), 1, 1))
  for (const facet of facets) {
    const plane = planeOf(facet)
    if (plane) slice(plane, clip(facet, box), [])
  }
  return found
}
