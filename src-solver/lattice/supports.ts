import { formatPlace, refuseAny, type Problem } from '../model/problems.ts'
import { AXES, takesCurve, type Condition, type Model } from '../model/schema.ts'
import type { Body, Facet } from './body.ts'
import { placeOf, type Patch } from './boundaries.ts'
import { axisOf } from './stencil.ts'

/** What a facet does to a bond of one field that reaches it. Fields are the displacement components, then p. */
export const Wall = {
  /** The bond is cut. */
  Free: 0,
  /** The far end is the mirror image of a point: f. */
  Even: 1,
  /** The mirror image about the held value: 2 f̄ − f. */
  Odd: 2,
  /** As `Odd`, but reflected along the bond's own lattice line, as a stair-stepped face needs. */
  Back: 3,
  /** As `Back`, for the displacement along the true normal alone: a roller on a slope. */
  Slide: 4,
} as const

/** How the conditions of one stage hold the body. */
export interface Supports {
  /** For each field and facet, its `Wall`. */
  walls: Uint8Array[]
  /** For each field and facet, the condition that holds it, or −1. */
  holders: Int32Array[]
}

export const isHeld = (wall: number): boolean => wall >= Wall.Odd

/** The fields that a condition acts on at a facet. */
function fieldsOf(condition: Condition, facet: Facet, dimension: number): number[] {
  const components = [0, 1, 2].slice(0, dimension)
  switch (condition.type) {
    case 'fixed':
      return components
    case 'roller':
      return facet.flat ? [axisOf(facet.direction)] : components
    case 'pressure':
      return components.filter((c) => Math.abs(facet.normal[c]) > 1e-9)
    case 'water':
    case 'absorbing':
      return []
    case 'drained':
    case 'flux':
      return [dimension]
    case 'traction':
      return components.filter((c) => (condition[AXES[c]] ?? 0) !== 0)
    default:
      return components.filter((c) => condition[AXES[c]] !== undefined)
  }
}

export function isLoad({ type }: Condition): boolean {
  return type === 'pressure' || type === 'traction' || type === 'flux'
}

/** The value that a support or a drain gives a field, before its curve. */
export function heldAmount(condition: Condition, field: number): number {
  if (!takesCurve(condition)) return 0
  return 'value' in condition ? condition.value : condition[AXES[field]]!
}

/** Two conditions that hold a field agree when this is the same for both. */
function demandOf(condition: Condition, field: number, facet: Facet): string {
  if (condition.type === 'roller' && !facet.flat) return 'slide'
  const amount = heldAmount(condition, field)
  return amount === 0 ? 'still' : JSON.stringify([condition.type, amount, 'curve' in condition && condition.curve])
}

function chooseWalls(body: Body, conditions: Condition[], holders: Int32Array[], loaded: Uint8Array[]): Uint8Array[] {
  const { dimension } = body.grid
  const components = holders.slice(0, dimension)
  const extents = [0, 1, 2, 3, 4, 5].map(() => -Infinity)
  const outward = ({ at, direction }: Facet): number => (direction & 1 ? at : -at)
  for (const facet of body.facets) extents[facet.direction] = Math.max(extents[facet.direction], outward(facet))
  const isOuter = (facet: Facet): boolean =>
    facet.flat && outward(facet) > extents[facet.direction] - body.grid.spacing / 2

  return holders.map((holder, field) => {
    // A plane mirror keeps a uniform stress in balance on the faces of a box only, and the two kinds do not mix.
    const stepped = body.facets.some((facet, f) => holder[f] >= 0 && !isOuter(facet))
    return Uint8Array.from(body.facets, (facet, f) => {
      if (holder[f] < 0) {
        const normalHeld = facet.flat && components[axisOf(facet.direction)][f] >= 0
        return normalHeld && !loaded[field][f] ? Wall.Even : Wall.Free
      }
      if (!facet.flat) return conditions[holder[f]].type === 'roller' ? Wall.Slide : Wall.Back
      const symmetryPlane = field < dimension && components.some((other) => other[f] < 0)
      return stepped && !symmetryPlane ? Wall.Back : Wall.Odd
    })
  })
}

/** Reads a stage's conditions onto the facets, and refuses those that contradict each other. */
export function findSupports(model: Model, stage: number, body: Body, patches: Map<string, Patch>): Supports {
  const { conditions } = model.stages[stage]
  const { dimension } = body.grid
  const perField = <List>(make: (facets: number) => List): List[] =>
    Array.from({ length: dimension + 1 }, () => make(body.facets.length))
  const holders = perField((facets) => new Int32Array(facets).fill(-1))
  const heldShares = perField((facets) => new Float64Array(facets))
  const loaded = perField((facets) => new Uint8Array(facets))
  const problems = new Map<string, Problem>()

  function conflict(index: number, holder: number, field: number, facet: Facet): void {
    const [mine, theirs] = [index, holder].map((i) => `${conditions[i].type} on "${conditions[i].on}"`)
    const held = field === dimension ? 'the pore pressure' : `the ${AXES[field]} displacement`
    const message =
      `${mine} conflicts with condition ${holder}, ${theirs}, which already holds ${held} ` +
      `at ${formatPlace(placeOf(body, facet))}; remove one, or part their boundaries with "within"`
    const key = `${index} ${holder}`
    if (!problems.has(key)) problems.set(key, { path: `stages.${stage}.conditions.${index}`, message })
  }

  const supportsFirst = [...conditions.entries()].sort(([, a], [, b]) => Number(isLoad(a)) - Number(isLoad(b)))
  for (const [index, condition] of supportsFirst) {
    const load = isLoad(condition)
    // A load can take a part of a facet; a support holds a whole one or none.
    const patch = patches.get(condition.on)!.filter(({ share }) => load || share >= 0.5)
    if (patch.length === 0) {
      const message = `"${condition.on}" covers less than half a cell, too little to hold; widen it or reduce the spacing`
      problems.set(`${index}`, { path: `stages.${stage}.conditions.${index}.on`, message })
    }
    for (const { facet: f, share } of patch) {
      const facet = body.facets[f]
      for (const field of fieldsOf(condition, facet, dimension)) {
        const holder = holders[field][f]
        if (load) loaded[field][f] = 1
        if (holder < 0 && !load) {
          holders[field][f] = index
          heldShares[field][f] = share
        } else if (holder >= 0 && heldShares[field][f] + share > 1 + 1e-6) {
          const agree = !load && demandOf(condition, field, facet) === demandOf(conditions[holder], field, facet)
          if (!agree) conflict(index, holder, field, facet)
        }
      }
    }
  }
  refuseAny([...problems.values()])
  return { holders, walls: chooseWalls(body, conditions, holders, loaded) }
}
