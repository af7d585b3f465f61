import { placeOf } from '../../lattice/cells.ts'
import { isGraded } from '../../materials/in-situ.ts'
import type { Model } from '../../model/schema.ts'
import { gradeOf } from '../../model/soils.ts'
import { heightOf, verticalsOf, type Ground } from './initial-stress.ts'

type Bodies = Pick<Ground, 'body' | 'wet'>

/**
 * Each slot's grade, in soils whose parameters differ from place to place; undefined if there are none. A point keeps
 * the depth that it had in the `earlier` ground, so digging does not weaken what is left, nor a later lift strengthen it.
 */
export function findGrades(
  model: Model,
  { body, wet }: Bodies,
  earlier?: Pick<Ground, 'body' | 'grades'>,
): Int32Array | undefined {
  const soils = model.regions.map(({ material }) => (material === null ? undefined : model.materials[material]))
  const graded = soils.map((soil) => soil && isGraded(soil))
  if (!graded.some(Boolean)) return undefined
  const grades = new Int32Array(body.region.length)
  const verticalAt = verticalsOf(body)
  function topAbove(slot: number): number {
    const own = soils[body.region[slot]]
    const tops = verticalAt(slot).flatMap(({ parts }) => parts.filter(({ region }) => soils[region] === own))
    return tops.at(-1)?.until ?? placeOf(body.cells, slot)[1]
  }
  for (const slot of body.points) {
    const region = body.region[slot]
    if (!graded[region]) continue
    if (earlier?.body.region[slot] === region) {
      grades[slot] = earlier.grades![slot]
      continue
    }
    const growth = soils[region]!.withDepth
    const depth = growth ? (growth.below ?? topAbove(slot)) - heightOf(body, slot) : 0
    grades[slot] = gradeOf(model, Math.max(0, depth), wet.region[slot] >= 0)
  }
  return grades
}
