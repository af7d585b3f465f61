/** What can be seen of each region in a plane model, or in a section across z. */
import { FillType, Path2D, PathOp } from '@napi-rs/canvas'
import { range } from 'd3-array'
import { regionStates } from '../../../../src-solver/model/construction.ts'
import type { Model, Region } from '../../../../src-solver/model/schema.ts'
import { shapeOf } from '../../../../src-solver/model/shapes.ts'
import { outlinesOf, pathOf, regionBounds, type Outline } from '../../../shared/sketch/outline.ts'

const SCAN_LINES = 200

export interface Area {
  /** Null for soil that has been dug out. */
  soil: string | null
  path: Path2D
}

/** Upright lines are drawn through a curved solid, and those that cross it alike are joined. */
function scan(region: Region, z: number): Outline[] {
  const shape = shapeOf(region)
  const [low, high] = [shape.bounds.min[0], shape.bounds.max[0]]
  const runs: number[][][][] = []
  for (const line of range(SCAN_LINES + 1)) {
    const x = low + (high - low) * Math.min(Math.max(line / SCAN_LINES, 1e-6), 1 - 1e-6)
    const crossings = shape.crossings([x, 0, z], 1).map(({ at }) => [x, at])
    const last = runs.at(-1)?.at(-1)
    if (last?.length === crossings.length) runs.at(-1)!.push(crossings)
    // It starts at the line before, so that no gap shows between the two parts.
    else runs.push([...(last?.length ? [crossings.map(([, y]) => [last[0][0], y])] : []), crossings])
  }
  return runs.flatMap((run) =>
    range(0, run[0].length - 1, 2).map((i) => [
      ...run.map((line) => line[i]),
      ...run.map((line) => line[i + 1]).reverse(),
    ]),
  )
}

export function outlinesAt(region: Region, z?: number): Outline[] {
  if (z === undefined) return outlinesOf(region)
  const { min, max } = regionBounds(region)
  if (z < min[2] || z > max[2]) return []
  return region.box || region.polygon || region.file?.loops ? outlinesOf(region) : scan(region, z)
}

/** Later regions lie over earlier ones. What has been dug out by `stage` comes last. */
export function areasOf(model: Model, stage: number, toPixel: (place: number[]) => number[], z?: number): Area[] {
  const paths = model.regions.map((region) => {
    const path = new Path2D(
      pathOf(
        outlinesAt(region, z).filter(({ length }) => length > 2),
        toPixel,
      ),
    )
    path.setFillType(FillType.EvenOdd)
    return path
  })
  function soilsIn(when: number): Area[] {
    const states = regionStates(model, when)
    const above = new Path2D()
    return range(paths.length - 1, -1, -1)
      .filter((i) => states[i] !== 'absent')
      .flatMap((i) => {
        const path = new Path2D(paths[i]).op(above, PathOp.Difference)
        above.op(paths[i], PathOp.Union)
        return states[i] === 'soil' && path.toSVGString() ? { soil: model.regions[i].material, path } : []
      })
  }
  const whole = (areas: Area[]): Path2D => areas.reduce((all, { path }) => all.op(path, PathOp.Union), new Path2D())
  const now = soilsIn(stage)
  if (model.stages.slice(0, stage + 1).every(({ dig }) => dig.length === 0)) return now
  const dug = whole(soilsIn(-1)).op(whole(now), PathOp.Difference)
  return dug.toSVGString() ? [...now, { soil: null, path: dug }] : now
}
