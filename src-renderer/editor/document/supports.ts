/** The supports that ground usually has: a fixed base, and sides that suit the stage. */
import { current, isDraft } from 'immer'
import { regionIndex } from '../../../src-solver/model/construction.ts'
import {
  AXES,
  dimensionOf,
  FACES,
  type Boundary,
  type Condition,
  type Model,
} from '../../../src-solver/model/schema.ts'
import { Sections } from '../../../src-solver/model/section.ts'
import { shakingOf } from '../../../src-solver/model/shaking.ts'
import { sidesOf } from '../../../src-main/shared/sketch/edges.ts'
import { hasSoil, modelBounds, regionBounds } from '../../../src-main/shared/sketch/outline.ts'
import { atStage } from '../../../src-main/shared/sketch/staged.ts'
import type { Draft, DraftCondition } from '../draft/draft.ts'
import { addBoundary } from './add.ts'
import { drawableOf } from './drawable.ts'

type Face = (typeof FACES)[number]

/** Lines along each axis that look for a face. */
const LINES = 24

const axisOf = (face: Face): number => FACES.indexOf(face) >> 1
const planeOf = (model: Model, face: Face): number =>
  modelBounds(model)[face.endsWith('min') ? 'min' : 'max'][axisOf(face)]

/** Whether the soil ends in a flat face there, as a slope that runs out to its toe does not. */
function hasFace(model: Model, face: Face): boolean {
  const [{ min, max }, sections, axis] = [modelBounds(model), new Sections(model), axisOf(face)]
  return Array.from({ length: LINES ** (min.length - 1) }).some((_, line) => {
    const shares = [line % LINES, Math.floor(line / LINES)].toSpliced(axis, 0, 0).map((count) => (count + 0.47) / LINES)
    const ends = sections
      .along(
        min.map((low, a) => low + shares[a] * (max[a] - low)),
        axis,
      )
      .flatMap(({ from, to }) => [from, to])
    return ends.some(
      ({ at, normal }) => Math.abs(at - planeOf(model, face)) < 1e-9 && Math.abs(normal[axis]) > 1 - 1e-9,
    )
  })
}

/** Whether a boundary may take some of a face. */
function reaches(model: Model, { face: own, region, edges, within }: Boundary, face: Face): boolean {
  if (own) return own === face
  const [axis, plane, shape] = [axisOf(face), planeOf(model, face), model.regions[regionIndex(model, region!)]]
  const isOnIt = (place: number[]): boolean => place[axis] === plane
  if (within && (within.min[axis] > plane || within.max[axis] < plane)) return false
  if (edges && shape.polygon)
    return sidesOf(shape.polygon.points).some((side, i) => edges.includes(i) && side.every(isOnIt))
  const isFlatAcross = within?.min.some((low, a) => a !== axis && low === within.max[a])
  return shape.material !== null && !isFlatAcross && Object.values(regionBounds(shape)).some(isOnIt)
}

/** A side that shaking moves across is held only along the other axes, so that the ground can shear as a whole. */
function supportOf(
  face: Face,
  isDynamic: boolean,
  shaken: string[],
  axes: string[],
): Omit<DraftCondition, 'on'> | undefined {
  if (face === 'ymin') return { type: 'fixed' }
  if (!shaken.includes(face[0])) return { type: isDynamic && shaken.length === 0 ? 'absorbing' : 'roller' }
  const still = axes.filter((axis) => !shaken.includes(axis)).map((axis) => [axis, 0])
  return still.length > 0 ? { type: 'displacement', ...Object.fromEntries(still) } : undefined
}

function supportStage(draft: Draft, whole: Model, index: number, faces: readonly Face[]): void {
  const [model, stage] = [atStage(whole, index), draft.stages[index]]
  if (!hasSoil(model)) return
  const axes = AXES.slice(0, dimensionOf(model))
  const shaking = shakingOf(model, { ...model.stages[0], type: stage.type })
  const shaken = axes.filter((axis) => shaking?.[axis])
  for (const face of faces) {
    const axis = AXES[axisOf(face)]
    if (face === 'ymax' || !axes.includes(axis) || model.lattice.periodic.includes(axis) || !hasFace(model, face))
      continue
    // Rollers that face the shaking would hold the side while the base moves off.
    const isInTheWay = ({ type, on }: Pick<Condition, 'type' | 'on'>): boolean =>
      type === 'roller' && face !== 'ymin' && shaken.includes(axis) && model.boundaries[on]?.face === face
    if (stage.conditions?.some(isInTheWay)) stage.conditions = stage.conditions.filter((one) => !isInTheWay(one))
    const isSeenTo = stage.conditions?.some(
      ({ type, on }) =>
        !['drained', 'flux'].includes(type) && model.boundaries[on] && reaches(model, model.boundaries[on], face),
    )
    const support = supportOf(face, stage.type === 'dynamic', shaken, axes)
    if (isSeenTo || !support) continue
    const [, on] = addBoundary(draft, { face })
    stage.conditions = [...(stage.conditions ?? []), { on, ...support } as DraftCondition]
  }
}

/** Supports, in every stage, each of `faces` that is neither held nor loaded yet. */
export function addStandardSupports(draft: Draft, faces: readonly Face[] = FACES): void {
  const model = drawableOf(isDraft(draft) ? current(draft) : draft)
  const baseFirst = faces.toSorted((a, b) => Number(b === 'ymin') - Number(a === 'ymin'))
  for (const index of draft.stages.keys()) supportStage(draft, model, index, baseFirst)
}
