/** What a set of runs has in common, and settings made to fit it. */
import { intersection } from 'd3-array'
import type { RunDetail } from '../../../src-main/shared/api/types.ts'
import { componentsOf } from '../../../src-main/shared/fields/quantity.ts'
import { availableFields, FIELDS } from '../../../src-solver/model/fields.ts'
import { dimensionOf } from '../../../src-solver/model/schema.ts'
import type { Column } from '../../../src-solver/protocol.ts'
import type { Settings } from './settings.ts'

export function commonFields(runs: RunDetail[]): string[] {
  return [...intersection(...runs.map(({ fields }) => availableFields(fields)))]
}

/** The columns that any of the runs has. A plane run's force, which is per metre, stays apart from a 3D run's. */
export function allColumns(runs: RunDetail[]): Column[] {
  const byName = Map.groupBy(
    runs.flatMap(({ columns }) => columns),
    ({ name }) => name,
  )
  return [...byName.values()].map(([first]) => first)
}

export function hasColumn({ columns }: Pick<RunDetail, 'columns'>, { name, unit }: Column): boolean {
  return columns.some((own) => own.name === name && own.unit === unit)
}

export function commonColumns(runs: RunDetail[]): Column[] {
  return runs[0].columns.filter((column) => runs.every((run) => hasColumn(run, column)))
}

/** Ground that is only shaken is seen from its base, whose drift would otherwise fill the picture. */
function firstField(runs: RunDetail[], fields: string[]): string {
  const isDynamic = runs.every(({ model }) => model.stages.every(({ type }) => type === 'dynamic'))
  return isDynamic && fields.includes('relative_displacement') ? 'relative_displacement' : fields[0]
}

/** The settings, without whatever these runs cannot show. */
export function fitSettings(settings: Settings, runs: RunDetail[]): Settings {
  const dimension = dimensionOf(runs[0].model)
  const fields = commonFields(runs)
  const { quantity, arrows, clock, difference, line, camera, stage } = settings
  const fitted = { ...settings }
  if (!fields.includes(quantity.field) || !componentsOf(quantity.field, dimension).includes(quantity.component)) {
    const field = firstField(runs, fields)
    fitted.quantity = { field, component: componentsOf(field, dimension)[0] }
    Object.assign(fitted, { map: undefined, range: 'frame' })
  }
  if (arrows && !(fields.includes(arrows) && FIELDS[arrows].rank === 'vector')) fitted.arrows = undefined
  if (!commonColumns(runs).some(({ name }) => name === clock))
    Object.assign(fitted, { clock: 'time', moment: undefined })
  if (!difference?.every((id) => runs.some((run) => run.id === id))) fitted.difference = undefined
  if (settings.envelope) fitted.since = undefined
  if (dimension === 2) Object.assign(fitted, { cut: undefined, facing: 'corner' })
  if (line?.from.length !== dimension) fitted.line = undefined
  if (camera?.focus.length !== dimension) fitted.camera = undefined
  if (runs.every(({ model }) => !model.stages[stage ?? 0])) fitted.stage = undefined
  fitted.probes = Object.fromEntries(Object.entries(settings.probes).filter(([, at]) => at.length === dimension))
  const names = allColumns(runs).map(({ name }) => name)
  fitted.pairs = settings.pairs.filter(({ x, y }) => names.includes(x.column) && names.includes(y.column))
  return fitted
}
