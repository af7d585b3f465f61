/** The options that word and scale a chart's axes. */
import type { Model } from '../../../src-solver/model/schema.ts'
import { refuse } from '../../../src-solver/values/problems.ts'
import { TIME_AXIS, type Axis, type Chart } from '../../shared/charts/chart.ts'
import { applyEdits, type AxisEdits } from '../../shared/charts/edits.ts'
import { historyAxis } from '../../shared/histories/time-axis.ts'
import { plural, prettyUnit, unitChoices } from '../../shared/text/units.ts'
import { readValue, type ExportOptions } from './options.ts'

function readUnit(flag: string, axis: Axis, written: string): string {
  const symbols = unitChoices(axis).map(({ symbol }) => symbol)
  const found = symbols.find((symbol) => [symbol, plural(symbol)].includes(prettyUnit(written)))
  return (
    found ?? refuse(flag, `"${written}" is no unit for ${axis.label}; use one of ${symbols.filter(Boolean).join(', ')}`)
  )
}

function readRange(flag: string, axis: Axis, text: string, log?: boolean): Pick<AxisEdits, 'min' | 'max'> {
  const ends = text.split(':')
  if (ends.length !== 2) refuse(flag, 'must be two values, of which one may be left out, as in 0:50kPa')
  const [min, max] = ends.map((end) => (end.trim() ? readValue(flag, end, axis.unit) : undefined))
  if (min! >= max!) refuse(flag, 'must go from a lower value to a higher one')
  if (log && (min! <= 0 || max! <= 0)) refuse(flag, 'must be above 0 on a logarithmic axis')
  return { min, max }
}

/** Static stages are drawn against their load, as in the app, unless an option speaks of their seconds. */
export function againstLoad(chart: Chart, models: Model[], { overlay, xUnit, xRange }: ExportOptions): Chart {
  if (chart.x !== TIME_AXIS || (overlay ?? xUnit ?? xRange) !== undefined) return chart
  const timed = historyAxis(models).chart(chart)
  return timed.x.unit === TIME_AXIS.unit ? chart : timed
}

export function withAxisOptions(chart: Chart, options: ExportOptions): Chart {
  const [x, y] = (['x', 'y'] as const).map((which): AxisEdits => {
    const [axis, unit, range] = [chart[which], options[`${which}Unit`], options[`${which}Range`]]
    const log = (which === 'x' ? options.logX : options.log) ?? axis.log
    return {
      label: options[`${which}Label`],
      unit: unit === undefined ? undefined : readUnit(`--${which}-unit`, axis, unit),
      log,
      ...(range !== undefined && readRange(`--${which}-range`, axis, range, log)),
    }
  })
  return applyEdits(chart, { title: options.title, x, y })
}
