/** When a model's loads come to rest, and what pore pressure they then lead to. */
import { soilBounds } from '../../../src-solver/model/bounds.ts'
import { curveOf } from '../../../src-solver/model/curves.ts'
import { AXES, type Condition, type Model, type Stage } from '../../../src-solver/model/schema.ts'
import { stageSpan } from '../histories/stages.ts'
import { tidy } from '../text/numbers.ts'

/** The time over which soil consolidates under loads that no longer change. */
export interface Rest {
  start: number
  end: number
  /** Whether the loads jump at `start`, so that the state stored for that time is the one before them. */
  isSudden: boolean
  /** The time from which displacements count. */
  datum: number
}

export const lastConsolidation = ({ stages }: Model): number =>
  stages.findLastIndex(({ type }) => type === 'consolidation')

/** The time in a stage after which a condition stays as it is. */
function lastChange({ curves }: Model, { duration }: Stage, condition: Condition): number {
  const curve = 'curve' in condition && condition.curve !== undefined ? curves[condition.curve] : undefined
  const isDriven = ['velocity', 'acceleration'].includes(condition.type) && AXES.some((axis) => Object(condition)[axis])
  if (isDriven && curveOf({ curves }, condition)(duration)[0] !== 0) return duration
  if (!curve) return 0
  if (curve.type === 'file') return curve.record?.times.at(-1) ?? 0
  if (curve.type !== 'table') return curve.until ?? duration
  const { points } = curve
  return points.findLast(([, value], i) => i > 0 && value !== points[i - 1][1] && points[i - 1][0] < duration)?.[0] ?? 0
}

/** What a stage applies at one of its times, as text that is the same for the same loads. */
function applied(model: Model, { conditions }: Stage, time: number): string {
  const texts = conditions.map((condition) => {
    const [factor] = curveOf(model, condition)(time)
    const entries = Object.entries(condition).filter(([key]) => key !== 'curve')
    return String(entries.map(([key, value]) => [key, typeof value === 'number' ? tidy(factor * value) : value]).sort())
  })
  return String(texts.sort())
}

/** That of a consolidation stage. It reaches back through earlier ones that have the same loads. */
export function restOf(model: Model, index: number): Rest {
  const [stage, before] = [model.stages[index], model.stages[index - 1]]
  const [start, end] = stageSpan(model, index)
  const reset = model.stages.findLastIndex(({ resetDisplacements }, i) => resetDisplacements && i <= index)
  const [datum] = stageSpan(model, Math.max(reset, 0))
  const builds = stage.place.length + stage.dig.length > 0
  const changes = Math.max(0, ...stage.conditions.map((condition) => lastChange(model, stage, condition)))
  if (builds || changes > 0)
    return { start: builds ? end : Math.min(start + changes, end), end, isSudden: false, datum }
  const goesOn = before !== undefined && applied(model, before, before.duration) === applied(model, stage, 0)
  if (!goesOn || before.type !== 'consolidation' || stage.resetDisplacements)
    return { start, end, isSudden: !goesOn, datum }
  return { ...restOf(model, index - 1), end }
}

/** The excess pore pressure that a stage ends in, if that is the same everywhere. With a steady flow it is not. */
export function finalExcess(model: Model, index: number): number | undefined {
  const { conditions, duration } = model.stages[index]
  const { waterTable, initial } = model
  const levels = conditions.flatMap((condition): number | number[] => {
    if (condition.type === 'water') return condition.level === waterTable ? 0 : NaN
    if (condition.type !== 'drained' && condition.type !== 'flux') return []
    const value = condition.value * curveOf(model, condition)(duration)[0]
    if (condition.type === 'flux') return value === 0 ? [] : NaN
    if (condition.datum === 'hydrostatic' || waterTable === undefined) return value
    return model.boundaries[condition.on].face === 'ymax' && soilBounds(model).max[1] === waterTable ? value : NaN
  })
  const [level = 0] = levels
  if (levels.some((other) => other !== level)) return undefined
  // Soil above a water table keeps an excess of zero.
  if (waterTable !== undefined) return level === 0 && initial.porePressure === 0 ? 0 : undefined
  return level - initial.porePressure
}
