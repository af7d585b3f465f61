import { formatPlace, refuse } from '../model/problems.ts'
import type { Body } from './body.ts'
import { isIntact } from './cells.ts'
import { centreOf } from './grid.ts'
import { farEnd, type Source } from './mirror.ts'
import { inverseShapeTensor, type Bond } from './stencil.ts'
import type { Supports } from './supports.ts'

/** A point that cannot use the shared stencil, with its own bonds. */
export interface ListedPoint {
  slot: number
  bonds: Bond[]
  /** The slot of each bond's far end. */
  ends: number[]
  /** K⁻¹ in units of the spacing: xx, yy, zz, xy, yz, xz. */
  inverseShape: number[]
}

/** The families of one field in one stage. */
export interface Families {
  /**
   * The fictitious points, by slot. Each takes its place on the lattice if it can; where bonds disagree about the
   * value there, the others get spare slots, from `grid.size` on.
   */
  ghosts: Map<number, Source[]>
  spareSlots: number
  /** In ascending order of their slots. */
  listed: ListedPoint[]
  /** The points whose family is mirrored about a held value, and those whose bonds to another soil are broken. */
  anchored: number[]
  parted: number[]
}

function sameSources(a: Source[], b: Source[]): boolean {
  const isIn = (s: Source): boolean =>
    b.some((t) => s.index === t.index && s.field === t.field && s.held === t.held && s.factor === t.factor)
  return a.length === b.length && a.every(isIn)
}

function placeGhost(
  body: Body,
  families: Families,
  spares: Map<string, number>,
  site: number,
  value: Source[],
): number {
  const occupant = families.ghosts.get(site)
  if (body.region[site] < 0 && (!occupant || sameSources(occupant, value))) {
    if (!occupant) families.ghosts.set(site, value)
    return site
  }
  const key = JSON.stringify(value)
  if (!spares.has(key)) {
    const slot = body.grid.size + families.spareSlots++
    spares.set(key, slot)
    families.ghosts.set(slot, value)
  }
  return spares.get(key)!
}

function listPoint(body: Body, slot: number, ends: number[]): ListedPoint {
  const bonds = body.stencil.bonds.filter((_, b) => ends[b] >= 0)
  const inverseShape = inverseShapeTensor(bonds, body.grid.dimension)
  if (!inverseShape) {
    refuse(
      `regions.${body.region[slot]}`,
      `the soil at ${formatPlace(centreOf(body.grid, slot))} is a sliver one point thick, too thin for a family ` +
        'to give a gradient; thicken it, cut it off or reduce lattice.spacing',
    )
  }
  return { slot, bonds, ends: ends.filter((end) => end >= 0), inverseShape }
}

/** Finds the families of fields that share a body. They all list the same points. */
function findOnBody(body: Body, supports: Supports, fields: number[]): Families[] {
  const { bonds } = body.stencil
  const found = fields.map((): Families => ({ ghosts: new Map(), spareSlots: 0, listed: [], anchored: [], parted: [] }))
  const spares = fields.map(() => new Map<string, number>())

  for (const slot of body.points) {
    if (!body.nearSurface[slot]) continue
    const broken = bonds.flatMap((bond, b) => (isIntact(body, slot, bond) ? [] : b))
    if (broken.length === 0) continue
    const sites = bonds.map(({ offset }) => slot + offset)
    const ends = found.map((families, i) => {
      const far = [...sites]
      let anchored = false
      for (const b of broken) {
        const value = farEnd(body, supports, fields[i], slot, bonds[b])
        far[b] = value ? placeGhost(body, families, spares[i], sites[b], value) : -1
        anchored ||= value?.some(({ held }) => held) ?? false
      }
      if (anchored) families.anchored.push(slot)
      if (broken.some((b) => body.region[sites[b]] >= 0 && body.region[sites[b]] !== body.region[slot]))
        families.parted.push(slot)
      return far
    })
    if (ends.every((far) => broken.every((b) => far[b] === sites[b]))) continue
    found.forEach(({ listed }, i) => listed.push(listPoint(body, slot, ends[i])))
  }
  return found
}

/** The families of each field: the displacement's in all the soil, the pore pressure's in its wet part. */
export function findFamilies(body: Body, wet: Body, supports: Supports): Families[] {
  const { dimension } = body.grid
  return [...findOnBody(body, supports, [0, 1, 2].slice(0, dimension)), ...findOnBody(wet, supports, [dimension])]
}

/** The weights w of a listed point's gradient, ∇f = Σ w (f′ − f) / h, for one bond. */
export function bondWeights({ inverseShape }: ListedPoint, { steps }: Bond): number[] {
  const [xx, yy, zz, xy, yz, xz] = inverseShape
  const [x, y, z = 0] = steps
  return [xx * x + xy * y + xz * z, xy * x + yy * y + yz * z, xz * x + yz * y + zz * z]
}
