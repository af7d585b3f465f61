import { formatPlace, refuseAny, type Problem } from '../model/problems.ts'
import { AXES, takesCurve, type Condition, type Model } from '../model/schema.ts'
import type { Action } from './actions.ts'
import type { Body, Facet } from './body.ts'
import { placeOf } from './boundaries.ts'
import { axisOf, sideOf } from './stencil.ts'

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
  /** For each field and facet, the action that holds it, or −1. */
  holders: Int32Array[]
}

export const isHeld = (wall: number): boolean => wall >= Wall.Odd

/** Whether a condition puts a force or an inflow on its facets, rather than holding them. */
export function isLoad({ type }: Condition): boolean {
  return ['pressure', 'traction', 'flux', 'water', 'absorbing', 'compliant'].includes(type)
}

/** The fields that a condition acts on at a facet. */
export function fieldsOf(condition: Action['condition'], facet: Facet, dimension: number): number[] {
  const components = [0, 1, 2].slice(0, dimension)
  switch (condition.type) {
    case 'fixed':
    case 'absorbing':
    case 'compliant':
      return components
    case 'roller':
      return facet.flat ? [axisOf(facet.direction)] : components
    case 'pressure':
      return components.filter((c) => Math.abs(facet.normal[c]) > 1e-9)
    case 'drained':
    case 'flux':
      return [dimension]
    case 'traction':
      return components.filter((c) => (condition[AXES[c]] ?? 0) !== 0)
    default:
      return components.filter((c) => condition[AXES[c]] !== undefined)
  }
}

/** The value that a condition gives a field, before its curve. */
export function amountOf(condition: Condition, field: number): number {
  if (!takesCurve(condition)) return 0
  return 'value' in condition ? condition.value : (condition[AXES[field]] ?? 0)
}

/** Two conditions move a field alike when this is the same for both. */
export function motionOf(condition: Condition, field: number): string {
  const amount = amountOf(condition, field)
  return amount === 0 ? 'still' : JSON.stringify([condition.type, amount, 'curve' in condition && condition.curve])
}

function chooseWalls(
  body: Body,
  actions: Action[],
  field: number,
  holders: Int32Array[],
  loaded: Uint8Array,
): Uint8Array {
  const { dimension, spacing } = body.grid
  const components = holders.slice(0, dimension)
  const holder = holders[field]
  const extents = [0, 1, 2, 3, 4, 5].map(() => -Infinity)
  const outward = ({ at, direction }: Facet): number => sideOf(direction) * at
  for (const facet of body.facets) {
    if (body.region[facet.slot] >= 0) extents[facet.direction] = Math.max(extents[facet.direction], outward(facet))
  }
  const isOuter = (facet: Facet): boolean => facet.flat && outward(facet) > extents[facet.direction] - spacing / 2
  // A plane mirror keeps a uniform stress in balance on the faces of a box only, and the two kinds do not mix.
  const stepped = body.facets.some((facet, f) => holder[f] >= 0 && !isOuter(facet))

  return Uint8Array.from(body.facets, (facet, f) => {
    if (facet.across) return Wall.Odd
    if (holder[f] < 0) {
      const normalHeld = facet.flat && components[axisOf(facet.direction)][f] >= 0
      return normalHeld && !loaded[f] ? Wall.Even : Wall.Free
    }
    if (!facet.flat) return actions[holder[f]].condition.type === 'roller' ? Wall.Slide : Wall.Back
    const symmetryPlane = field < dimension && components.some((other) => other[f] < 0)
    return stepped && !symmetryPlane ? Wall.Back : Wall.Odd
  })
}

/** Finds what holds each facet in a stage, and refuses conditions that contradict each other. */
export function findSupports(model: Model, stage: number, body: Body, wet: Body, actions: Action[]): Supports {
  const { conditions } = model.stages[stage]
  const { dimension } = body.grid
  const bodies = [...Array<Body>(dimension).fill(body), wet]
  const holders = bodies.map(({ facets }) => new Int32Array(facets.length).fill(-1))
  const heldShares = bodies.map(({ facets }) => new Float64Array(facets.length))
  const loaded = bodies.map(({ facets }) => new Uint8Array(facets.length))
  const problems = new Map<string, Problem>()

  function demandOf({ condition, surcharge }: Action, field: number, f: number): string {
    return condition.type === 'roller' && !body.facets[f].flat
      ? 'slide'
      : `${motionOf(condition, field)} ${surcharge?.(f) ?? 0}`
  }
  function conflict({ source }: Action, { source: other }: Action, field: number, facet: Facet): void {
    const [mine, theirs] = [source, other].map((i) => `${conditions[i].type} on "${conditions[i].on}"`)
    const held = field === dimension ? 'the pore pressure' : `the ${AXES[field]} displacement`
    const message =
      `${mine} conflicts with condition ${other}, ${theirs}, which already holds ${held} ` +
      `at ${formatPlace(placeOf(body, facet))}; remove one, or part their boundaries with "within"`
    const key = `${source} ${other}`
    if (!problems.has(key)) problems.set(key, { path: `stages.${stage}.conditions.${source}`, message })
  }

  const supportsFirst = [...actions.entries()].sort(
    ([, a], [, b]) => Number(isLoad(a.condition)) - Number(isLoad(b.condition)),
  )
  for (const [index, action] of supportsFirst) {
    const { condition, source } = action
    const load = isLoad(condition)
    // A load can take a part of a facet; a support holds a whole one or none.
    const patch = action.patch.filter(({ share }) => load || share >= 0.5)
    if (patch.length === 0 && action.patch.length > 0) {
      const message = `"${condition.on}" covers less than half a cell, too little to hold; widen it or reduce the spacing`
      problems.set(`${source}`, { path: `stages.${stage}.conditions.${source}.on`, message })
    }
    for (const { facet: f, share } of patch) {
      for (const field of fieldsOf(condition, wet.facets[f], dimension)) {
        const holder = holders[field][f]
        if (load) loaded[field][f] = 1
        if (holder < 0 && !load) {
          holders[field][f] = index
          heldShares[field][f] = share
        } else if (holder >= 0 && heldShares[field][f] + share > 1 + 1e-6) {
          const agree = !load && demandOf(action, field, f) === demandOf(actions[holder], field, f)
          if (!agree) conflict(action, actions[holder], field, body.facets[f])
        }
      }
    }
  }
  refuseAny([...problems.values()])
  return { holders, walls: bodies.map((own, field) => chooseWalls(own, actions, field, holders, loaded[field])) }
}
