/** What can be seen of a body: all of its cells in 2D, and its surface in 3D. */
import { mainAxis, moved, ON_PLANE } from '../../../src-solver/geometry/polygon.ts'
import type { Body, Facet } from '../../../src-solver/lattice/body.ts'
import { sidesOf } from '../../../src-solver/lattice/cells.ts'
import { axisOf, directionOf, sideOf } from '../../../src-solver/lattice/directions.ts'
import { indexAlong, slotOf, type Grid } from '../../../src-solver/lattice/grid.ts'
import { FRONT, middleOfCell, type Face } from './faces.ts'
import { edgesOf, trapezoidsWithin } from './plane-cells.ts'
import { stripsOf } from './strips.ts'

type RegionOf = (slot: number) => number

export function planeFaces({ grid, cells, region, points }: Body, regionOf: RegionOf): Face[] {
  const whole = new Uint8Array(grid.size)
  for (const slot of points) whole[slot] = 1
  for (const slot of cells.cut.keys()) whole[slot] = 0
  const isWhole = (slot: number): boolean => whole[slot] === 1
  const cut = [...cells.cut.keys()].flatMap((slot) => {
    if (region[slot] < 0) return []
    const [middle, about] = [middleOfCell(grid, slot), { normal: FRONT, slot, region: regionOf(slot) }]
    return trapezoidsWithin(edgesOf(cells, slot)).map((corners) => ({ corners: moved(corners, middle), ...about }))
  })
  return [...stripsOf(grid, directionOf(2, 1), points.filter(isWhole), isWhole, regionOf), ...cut]
}

/** Whether a facet is just one side of the cube around its slot. */
function isSquare({ flat, size, centre, direction, polygons }: Facet): boolean {
  return (
    flat &&
    size > 1 - ON_PLANE &&
    Math.abs(centre[axisOf(direction)] - sideOf(direction) / 2) < ON_PLANE &&
    polygons.every((polygon) => polygon.every((corner) => corner.every((x) => Math.abs(x) < 0.5 + ON_PLANE)))
  )
}

export function facetFaces(grid: Grid, facets: Facet[], regionOf: RegionOf): Face[] {
  const groups = Map.groupBy(facets, (facet) => (isSquare(facet) ? facet.direction : undefined))
  return [...groups].flatMap(([direction, group]) => {
    if (direction !== undefined) {
      const slots = new Set(group.map(({ slot }) => slot))
      return stripsOf(grid, direction, slots, (slot) => slots.has(slot), regionOf)
    }
    return group.flatMap(({ polygons, normal, slot }) => {
      const middle = middleOfCell(grid, slot)
      return polygons.map((corners) => ({ corners: moved(corners, middle), normal, slot, region: regionOf(slot) }))
    })
  })
}

/** A periodic side is no surface to the solver, but the picture would be hollow without it. */
export function periodicFacets({ grid, cells, region, points }: Body): Facet[] {
  const axes = [...grid.counts.keys()].filter((axis) => grid.periodic[axis])
  const mayWrap = (slot: number): boolean =>
    cells.cut.has(slot) || axes.some((axis) => [0, grid.counts[axis] - 1].includes(indexAlong(grid, slot, axis)))
  return [...(axes.length > 0 ? points.filter(mayWrap) : [])].flatMap((slot) =>
    sidesOf(cells, slot).flatMap((side) => {
      if (!(region[side.other] >= 0) || side.other - slot === slotOf(grid, side.steps) - grid.base) return []
      const axis = mainAxis(side.normal)
      return { ...side, slot, direction: directionOf(axis, side.normal[axis]), flat: true }
    }),
  )
}
