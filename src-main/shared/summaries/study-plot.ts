/** A result of a study's cases, in words and as a chart. */
import { extent, max } from 'd3-array'
import type { Axis, Chart, Series } from '../charts/chart.ts'
import { columnTitle } from '../histories/histories.ts'
import { fixedUnit, formatParameter, siUnitOf } from '../studies/parameters.ts'
import { formatPercent } from '../text/numbers.ts'
import { displayUnit, formatIn } from '../text/units.ts'
import type { Measures, StudyDetail, StudyResults } from '../api/studies.ts'
import type { Column } from '../../../src-solver/protocol.ts'

export type Measure = Exclude<keyof Measures, 'peakMoment'>

/** More curves than this cannot be told apart, so the cases then stand as points. */
const MOST_CURVES = 10
/** Positive values that span this factor are read on a logarithmic axis. */
const WIDE_SPAN = 50
const SAME = 1e-9
const BY_CASE: Axis = { label: 'Case', unit: '' }

export function measureTitles({ baseline }: StudyDetail): Record<Measure, string> {
  return {
    peak: 'Peak',
    peakTime: 'Time of the peak',
    peakShare: 'Share of the stage at the peak',
    final: 'Final value',
    error: 'Error against the reference',
    difference: `Difference from case ${baseline}`,
  }
}

function resultAxis(study: StudyDetail, column: Column, measure: Measure): Axis {
  const unit = measure === 'peak' || measure === 'final' ? column.unit : measure === 'peakTime' ? 's' : '%'
  return { label: `${columnTitle(column)}: ${measureTitles(study)[measure].toLowerCase()}`, unit }
}

/** For each case. Results that differ by round-off alone are one, or an axis would spread them over its length. */
function resultsOf({ measures }: StudyResults, column: Column, measure: Measure): (number | null)[] {
  const found = measures.map((ofCase) => ofCase[column.name]?.[measure] ?? null)
  const [low = 0, high = 0] = extent(found.filter((value) => value !== null))
  return high - low > SAME * Math.abs(high) ? found : found.map((value) => (value === null ? null : high))
}

/** A column of the table of cases. Its cells have one unit. */
export function resultColumn(
  study: StudyDetail,
  results: StudyResults,
  column: Column,
  measure: Measure,
): { title: string; cells: string[] } {
  const [axis, found] = [resultAxis(study, column, measure), resultsOf(results, column, measure)]
  const unit = displayUnit(axis, max(found, (value) => Math.abs(value ?? 0)) ?? 0)
  const cells = found.map((value, row) => {
    if (value === null) return ''
    const moment = measure === 'peakTime' && results.measures[row][column.name].peakMoment
    return moment || (axis.unit === '%' ? formatPercent(value) : formatIn(value, unit, 4))
  })
  return { title: axis.label, cells }
}

/** Whole decades of a unit of this `size`. The rounding of a change of unit must not add an empty one. */
function decadesAround(low: number, high: number, size: number): Axis['range'] {
  const [from, to] = [low, high].map((value) => Math.log10(value / size))
  return [Math.min(low, size * 10 ** Math.floor(from + SAME)), Math.max(high, size * 10 ** Math.ceil(to - SAME))]
}

/** A parameter that is not a number in every case is counted by the cases' numbers. */
function across({ parameters, cases }: StudyDetail, against: number, rows: number[]): { axis: Axis; x: number[] } {
  const values = rows.map((row) => cases[row].values[against])
  if (!values.every((value) => typeof value === 'number'))
    return { axis: BY_CASE, x: rows.map((row) => cases[row].number) }
  const { title: label, kind, unit } = parameters[against]
  const shown = fixedUnit(kind, unit)
  if (shown?.symbol === '°') return { axis: { label, unit: '°' }, x: values.map((value) => (180 * value) / Math.PI) }
  const [low = 0, high = 0] = extent(values)
  const log = low > 0 && high > WIDE_SPAN * low
  const range = log && shown ? decadesAround(low, high, shown.size) : undefined
  return { axis: { label, unit: siUnitOf(kind), shown, log, range }, x: values }
}

/** A curve for each set of cases that differ in the parameter `against` alone. Undefined until a case has the result. */
export function studyChart(
  study: StudyDetail,
  results: StudyResults,
  column: Column,
  measure: Measure,
  against: number,
): Chart | undefined {
  const { parameters, cases } = study
  const found = resultsOf(results, column, measure)
  const rows = [...found.keys()].filter((row) => found[row] !== null)
  if (rows.length === 0) return undefined
  const { axis, x } = across(study, against, rows)
  const isNumeric = axis !== BY_CASE
  // Words cannot stand on the axis, so they name the series.
  const others = (row: number): string =>
    parameters
      .flatMap(({ title, kind, unit }, i) =>
        (i === against) === isNumeric ? [] : `${title} = ${formatParameter(cases[row].values[i], kind, unit)}`,
      )
      .join(', ')
  const sorted = [...rows.keys()].sort((a, b) => x[a] - x[b])
  const seriesOf = (name: string, places: number[], style: Series['style']): Series => ({
    name,
    style,
    x: places.map((place) => x[place]),
    y: places.map((place) => found[rows[place]]),
  })
  const groups = Map.groupBy(sorted, (place) => others(rows[place]))
  // Cases that change several parameters at once lie on no curve, unless they refine one model.
  const isScattered = isNumeric && groups.size > 1 && groups.size === rows.length
  const series =
    isScattered || groups.size > MOST_CURVES
      ? [seriesOf(study.name, sorted, study.check ? 'marked' : 'points')]
      : Array.from(groups, ([name, places]) => seriesOf(name || study.name, places, isNumeric ? 'marked' : 'points'))
  return { x: axis, y: resultAxis(study, column, measure), series }
}
