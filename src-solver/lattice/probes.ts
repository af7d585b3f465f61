import { stageThat } from '../model/construction.ts'
import { formatPlace, refuseAny, type Problem } from '../model/problems.ts'
import type { Model } from '../model/schema.ts'
import { facetKey, type Body } from './body.ts'
import { placeOf } from './boundaries.ts'
import { isJoined, neighbour } from './cells.ts'
import { centreOf, indicesBetween, slotOf } from './grid.ts'
import { axisOf } from './stencil.ts'
import { spread } from './tips.ts'

/** How far outside the soil a probe may be and still count as on its surface, in spacings. */
const ON_SURFACE = 0.05
/** The points within this many spacings of a probe take part in its fit. */
const FIT_RADIUS = 3.2

/** A place at which fields are read, as a weighted sum over points. */
export interface Probe {
  name: string
  slots: number[]
  weights: number[]
  /** The facets that it lies on. Where one holds a field, the held value is the reading. */
  facets: number[]
}

function distance(a: number[], b: number[]): number {
  return Math.hypot(...a.map((value, axis) => value - b[axis]))
}

/**
 * The weights that give the value at the origin of the quadratic that best fits data at `offsets`.
 * Gram-Schmidt takes the monomials from the lowest, and passes over those that the points cannot tell apart.
 */
function fitWeights(offsets: number[][]): number[] {
  const importance = offsets.map((offset) => Math.exp(-(Math.hypot(...offset) ** 2)))
  const inner = (a: number[], b: number[]): number => a.reduce((sum, value, i) => sum + importance[i] * value * b[i], 0)
  const axes = [...offsets[0].keys()]
  const monomials = [[], ...axes.map((a) => [a]), ...axes.flatMap((a) => axes.slice(a).map((b) => [a, b]))]
  const basis: { values: number[]; atOrigin: number }[] = []
  for (const monomial of monomials) {
    let values = offsets.map((offset) => monomial.reduce((product, axis) => product * offset[axis], 1))
    let atOrigin = monomial.length === 0 ? 1 : 0
    const before = inner(values, values)
    for (const earlier of [...basis, ...basis]) {
      const overlap = inner(values, earlier.values)
      values = values.map((value, i) => value - overlap * earlier.values[i])
      atOrigin -= overlap * earlier.atOrigin
    }
    const length = Math.sqrt(inner(values, values))
    if (length ** 2 > 1e-12 * before && length > 1e-9) {
      basis.push({ values: values.map((value) => value / length), atOrigin: atOrigin / length })
    }
  }
  return importance.map((weight, i) => weight * basis.reduce((sum, b) => sum + b.values[i] * b.atOrigin, 0))
}

/** Of two that are as near, the older: a probe on the ground stays with it when fill covers it. */
function nearestPoint(model: Model, { grid, region }: Body, place: number[]): number | undefined {
  const cell = place.map((value, axis) => Math.floor((value - grid.origin[axis]) / grid.spacing))
  const remoteness = (slot: number): number =>
    distance(centreOf(grid, slot), place) / grid.spacing + 1e-6 * stageThat(model, 'place', region[slot])
  const min = cell.map((index) => Math.max(0, index - 2))
  const max = cell.map((index, axis) => Math.min(grid.counts[axis] - 1, index + 2))
  return Array.from(indicesBetween(min, max), (index) => slotOf(grid, index))
    .filter((slot) => region[slot] >= 0)
    .sort((a, b) => remoteness(a) - remoteness(b))
    .at(0)
}

function createProbe(model: Model, body: Body, name: string, place: number[], seed: number): Probe {
  const { grid } = body
  const directions = [0, 1, 2, 3, 4, 5].slice(0, 2 * grid.dimension)
  const offsetOf = (slot: number): number[] => centreOf(grid, slot).map((x, axis) => (x - place[axis]) / grid.spacing)
  const kinds = model.regions.map(({ material }, region) => `${stageThat(model, 'place', region)} ${material}`)
  const kindOf = (slot: number): string => kinds[body.region[slot]]
  // A field has a kink where the soil changes, and a jump at a slit or under placed soil. The fit stays on one side.
  const next = (slot: number): number[] =>
    directions
      .filter((direction) => isJoined(body, slot, direction))
      .map((direction) => neighbour(grid, slot, direction))
      .filter((far) => kindOf(far) === kindOf(seed) && Math.hypot(...offsetOf(far)) <= FIT_RADIUS)
  const slots = [...spread([seed], next)]
  const facets = directions
    .flatMap((direction) => body.facetIndex.get(facetKey(seed, direction)) ?? [])
    .filter((index) => {
      const axis = axisOf(body.facets[index].direction)
      return Math.abs(placeOf(body, body.facets[index])[axis] - place[axis]) <= 1e-3 * grid.spacing
    })
  return { name, slots, weights: fitWeights(slots.map(offsetOf)), facets }
}

/** The probes on each of a model's bodies. A probe must be in at least one; in the others it has no points. */
export function findProbes(model: Model, bodies: Body[]): Probe[][] {
  const problems: Problem[] = []
  const probes = bodies.map((): Probe[] => [])
  for (const [name, place] of Object.entries(model.probes)) {
    const inside = bodies.map(({ sections, grid }) => sections.touches(place, ON_SURFACE * grid.spacing))
    const seeds = bodies.map((body, i) => (inside[i] ? nearestPoint(model, body, place) : undefined))
    seeds.forEach((seed, i) => {
      probes[i].push(
        seed === undefined
          ? { name, slots: [], weights: [], facets: [] }
          : createProbe(model, bodies[i], name, place, seed),
      )
    })
    if (seeds.some((seed) => seed !== undefined)) continue
    const fault = inside.includes(true)
      ? 'is in a part too thin to hold points; move it, or reduce lattice.spacing'
      : 'is outside the soil; move it into the soil or onto its surface'
    problems.push({ path: `probes.${name}`, message: `${formatPlace(place)} ${fault}` })
  }
  refuseAny(problems)
  return probes
}
