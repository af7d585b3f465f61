import { facetAhead, facetKey, type Body } from './body.ts'
import { bondWeights, type Families } from './families.ts'
import { cube, dilate } from './grid.ts'
import { axisOf, directionOf, sideOf } from './stencil.ts'
import { isHeld, Wall, type Supports } from './supports.ts'

/** A part of one field's surface vectors, b = Dᵀ V 1, in units of a facet's area. */
export interface SurfaceShare {
  /** It acts on a point's slot, or, where `held`, goes straight into the support on a facet. */
  index: number
  held: boolean
  axis: number
  value: number
}

const NEGLIGIBLE = 1e-13

/** One axis of b, on the points and on the held facets. */
function surfaceVector(body: Body, families: Families, field: number, axis: number, near: Uint8Array) {
  const { bonds, moment } = body.stencil
  const onSlots = new Float64Array(body.grid.size + families.spareSlots)
  const regular = Uint8Array.from(body.region, (region) => (region >= 0 ? 1 : 0))
  for (const point of families.listed) {
    regular[point.slot] = 0
    point.bonds.forEach((bond, b) => {
      const weight = bondWeights(point, bond)[axis]
      onSlots[point.ends[b]] += weight
      onSlots[point.slot] -= weight
    })
  }
  const along = bonds.filter(({ steps }) => steps[axis] !== 0)
  for (let slot = 0; slot < near.length; slot++) {
    if (!near[slot]) continue
    let sum = 0
    for (const { steps, offset } of along) if (regular[slot - offset]) sum += steps[axis]
    onSlots[slot] += sum / moment
  }
  const onFacets = new Float64Array(body.facets.length)
  for (const [ghost, sources] of families.ghosts) {
    for (const { field: from, held, index, factor } of sources) {
      if (from === field) (held ? onFacets : onSlots)[index] += factor * onSlots[ghost]
    }
  }
  return { onSlots, onFacets }
}

/** The free facets that answer for b at a point: the nearest end of its own lattice line, else the nearest that cuts bonds. */
function ownerFinder(body: Body, walls: Uint8Array): (slot: number, axis: number) => number[] {
  const range = 2 * body.grid.reach
  const distance = (steps: number[]): number => steps.reduce((sum, step) => sum + step * step, 0)
  const shells = [...Map.groupBy(cube(body.grid, range), ({ steps }) => distance(steps))].sort(([a], [b]) => a - b)
  const freeAt = (slot: number): number[] =>
    body.nearSurface[slot] && body.region[slot] >= 0
      ? [0, 1, 2, 3, 4, 5]
          .flatMap((d) => body.facetIndex.get(facetKey(slot, d)) ?? [])
          .filter((f) => walls[f] === Wall.Free)
      : []

  return (slot, axis) => {
    const ends = [-1, 1]
      .flatMap((side) => facetAhead(body, slot, directionOf(axis, side), range) ?? [])
      .filter(({ facet }) => !isHeld(walls[facet]))
    const fewest = Math.min(...ends.map(({ steps }) => steps))
    if (ends.length > 0) return ends.filter(({ steps }) => steps === fewest).map(({ facet }) => facet)
    for (const [, shell] of shells) {
      const facets = shell.flatMap(({ offset }) => freeAt(slot + offset))
      const facing = facets.filter((facet) => axisOf(body.facets[facet].direction) === axis)
      if (facets.length > 0) return facing.length > 0 ? facing : facets
    }
    return []
  }
}

/**
 * In a thin plate the layers of the two faces overlap, and each face has taken some of the other's.
 * Equal and opposite shares at the middle give each its true area back, and leave their sum as it is.
 */
function separateThinFaces(body: Body, walls: Uint8Array, shares: SurfaceShare[][]): void {
  body.facets.forEach(({ slot, direction, flat }, low) => {
    if (sideOf(direction) > 0 || !flat || isHeld(walls[low]) || body.region[slot] < 0) return
    const opposite = facetAhead(body, slot, direction + 1, 4 * body.grid.reach - 2)
    if (!opposite || !body.facets[opposite.facet].flat || isHeld(walls[opposite.facet])) return
    const axis = axisOf(direction)
    // A plate that straddles a periodic side has its faces far apart in memory.
    if (body.facets[opposite.facet].slot < slot) return
    const area = (facet: number): number => shares[facet].reduce((sum, s) => sum + (s.axis === axis ? s.value : 0), 0)
    const excess = (area(opposite.facet) - area(low)) / 2 - 1
    const stride = body.grid.strides[axis]
    for (const middle of [Math.floor(opposite.steps / 2), Math.ceil(opposite.steps / 2)]) {
      const index = slot + middle * stride
      shares[low].push({ index, held: false, axis, value: excess / 2 })
      shares[opposite.facet].push({ index, held: false, axis, value: -excess / 2 })
    }
  })
}

/**
 * Divides a field's surface vectors among the facets that do not hold it. A load that acts through these shares
 * is in exact balance with a uniform stress, on any shape.
 */
export function shareSurface(body: Body, supports: Supports, families: Families, field: number): SurfaceShare[][] {
  const walls = supports.walls[field]
  const shares = body.facets.map((): SurfaceShare[] => [])
  const ownersOf = ownerFinder(body, walls)
  const near = dilate(body.grid, body.nearSurface, body.grid.reach)
  const give = (slot: number, share: SurfaceShare): void => {
    if (Math.abs(share.value) < NEGLIGIBLE) return
    const owners = ownersOf(slot, share.axis)
    for (const facet of owners) shares[facet].push({ ...share, value: share.value / owners.length })
  }
  for (let axis = 0; axis < body.grid.dimension; axis++) {
    const { onSlots, onFacets } = surfaceVector(body, families, field, axis, near)
    for (const slot of body.points) if (near[slot]) give(slot, { index: slot, held: false, axis, value: onSlots[slot] })
    body.facets.forEach(({ slot, direction, flat, across }, index) => {
      if (!flat || across || !isHeld(walls[index]) || body.region[slot] < 0) return
      const ownArea = axisOf(direction) === axis ? sideOf(direction) : 0
      give(slot, { index, held: true, axis, value: onFacets[index] - ownArea })
    })
  }
  separateThinFaces(body, walls, shares)
  return shares
}
