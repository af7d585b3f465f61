/** On a drain the pore pressure is known. The cells beside it cannot tell it while the drained zone is thinner than they are. */
import { hydrostaticPressure } from '../../../src-solver/lattice/actions.ts'
import { GRAVITY } from '../../../src-solver/materials/weight.ts'
import { curveOf } from '../../../src-solver/model/curves.ts'
import type { Model } from '../../../src-solver/model/schema.ts'
import { shapeOf } from '../../../src-solver/model/shapes.ts'
import type { FrameInfo } from '../../shared/api/types.ts'
import { stageSpan } from '../../shared/histories/stages.ts'
import { surfaceTest, withinTest, type OnSurface } from '../../shared/pictures/on-boundary.ts'
import { atStage } from '../../shared/sketch/staged.ts'

/** In spacings: a place this near to the surface or the water table is on it. */
const HAIR = 0.005

/** The axes along which the soil ends at a place. */
function exposedSides({ regions, lattice }: Model): (place: number[]) => OnSurface[] {
  const shapes = regions.map(shapeOf)
  function isSoil(place: number[]): boolean {
    const top = shapes.findLastIndex((shape) => {
      const crossings = shape.crossings(place, 0)
      return crossings.some(({ at }, i) => i % 2 === 0 && at <= place[0] && place[0] <= crossings[i + 1]?.at)
    })
    return Boolean(regions[top]?.material)
  }
  return (place) =>
    place.flatMap((at, axis) =>
      [-1, 1].flatMap((side) => {
        const normal = [0, 0, 0].with(axis, side)
        return isSoil(place.with(axis, at + side * HAIR * lattice.spacing)) ? [] : { place, normal }
      }),
    )
}

/** Gives the pore pressure over the hydrostatic one that a drain holds at a place; undefined away from drains. */
function drainFinder(whole: Model, { stage, time }: FrameInfo): (place: number[]) => number | undefined {
  const model = atStage(whole, stage)
  const { waterTable = Infinity, gravity, fluid, lattice } = model
  const hair = HAIR * lattice.spacing
  const sidesAt = exposedSides(model)
  const drains = model.stages[0].conditions.flatMap((condition) => {
    if (condition.type !== 'drained' && condition.type !== 'water' && condition.type !== 'flux') return []
    const boundary = model.boundaries[condition.on]
    const tests = [surfaceTest(model, boundary, lattice.spacing), withinTest(boundary, lattice.spacing)]
    return { condition, tests, factor: curveOf(whole, condition)(time - stageSpan(whole, stage)[0])[0] }
  })
  return (place) => {
    const [, y] = place
    if (gravity && !(y <= (model.waterTable ?? -Infinity) + hair)) return undefined
    const sides = drains.length > 0 ? sidesAt(place) : []
    for (const { condition, tests, factor } of drains) {
      if (!sides.some((side) => tests.every((test) => test(side)))) continue
      if (condition.type === 'flux') return undefined
      if (condition.type === 'drained')
        return factor * condition.value - (condition.datum === 'atmospheric' ? hydrostaticPressure(model, y) : 0)
      if (y <= condition.level) return fluid.density * GRAVITY * (condition.level - waterTable)
    }
    return Math.abs(y - waterTable) <= hair ? 0 : undefined
  }
}

/** `values` of a field at `places`, with the held pore pressure at those that lie on a drain. */
export function withDrains(
  model: Model,
  frame: FrameInfo,
  field: string,
  places: number[][],
  values: (number | null)[],
): (number | null)[] {
  // The first frame is the state before any condition.
  if (!field.includes('pore_pressure') || frame.time === 0) return values
  const heldAt = drainFinder(model, frame)
  return values.map((value, i) => {
    const held = value === null ? undefined : heldAt(places[i])
    if (held === undefined) return value
    if (field === 'pore_pressure') return held + hydrostaticPressure(model, places[i][1])
    const excess = held - model.initial.porePressure
    return field === 'excess_pore_pressure' || excess === 0 ? excess : value
  })
}
