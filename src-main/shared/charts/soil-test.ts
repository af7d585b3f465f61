/** A soil test's plots, key figures and CSV, for the app and the command line. */
import { extent, maxIndex, minIndex, nice } from 'd3-array'
import type { MaterialParameters } from '../../../src-solver/materials/index.ts'
import type { SoilTestResult } from '../../../src-solver/soil-test/run.ts'
import { SOIL_TEST_COLUMNS, type SoilTestColumn, type SoilTestType } from '../../../src-solver/soil-test/schema.ts'
import type { Axis, Chart, Series } from './chart.ts'
import { formatValue } from '../text/numbers.ts'

export interface SoilTestPlot {
  /** The file's name, without its ending. */
  name: string
  chart: Chart
  /** The plot's height over its width, where its axes must have one scale. */
  shape?: number
}

/** The least and the greatest height of the stress path's plot, over its width. */
const SHAPES = [0.5, 1.25]

/** Keeps a plateau off the plot's frame. */
const withHeadroom = (values: number[]): number[] => values.map((value) => 1.03 * value)

/** Laboratories report stress in kPa and strain in per cent. */
function gauge({ columns }: SoilTestResult, column: SoilTestColumn): { axis: Axis; values: number[] } {
  const { label, unit } = SOIL_TEST_COLUMNS[column]
  const [shown, factor] = unit === 'Pa' ? ['kPa', 1e-3] : ['%', 100]
  // Summed steps pass 20 % by a rounding error, which would earn the axis another division.
  return {
    axis: { label, unit: shown },
    values: columns[column].map((value) => Number((value * factor).toPrecision(10))),
  }
}

function plot(
  result: SoilTestResult,
  name: string,
  title: string,
  across: SoilTestColumn,
  up: SoilTestColumn,
): SoilTestPlot {
  const [x, y] = [gauge(result, across), gauge(result, up)]
  // Rounding noise about zero must not be blown up into a curve.
  const values = y.values.map((value) => (Math.abs(value) < 1e-7 ? 0 : value))
  const axis = { ...y.axis, range: roundRange(withHeadroom(values), 1e-3) }
  return { name, chart: { title, x: x.axis, y: axis, series: [{ name: y.axis.label, x: x.values, y: values }] } }
}

/** Round ends about zero and the values, at least `least` apart. */
function roundRange(values: number[], least: number): [number, number] {
  const [low = 0, high = 0] = extent([0, ...values])
  const hair = 1e-3 * (high - low)
  const [from, to] = [low < -hair ? low : 0, high > hair ? high : 0]
  return to === 0 && from < 0 ? nice(Math.min(from, -least), 0, 5) : nice(from, Math.max(to, from + least), 5)
}

function stressPath(material: MaterialParameters, result: SoilTestResult): SoilTestPlot {
  const { name, chart } = plot(result, 'stress-path', 'Stress path', 'meanStress', 'q')
  const line = (title: string, points: [number, number][]): Series[] =>
    points.length > 0 ? [{ name: title, x: points.map(([p]) => p / 1e3), y: points.map(([, q]) => q / 1e3) }] : []
  const { initialSurface, finalSurface } = result
  const hasMoved = finalSurface.some((point, i) =>
    point.some((value, a) => Math.abs(value - initialSurface[i]?.[a]) > 1e-3),
  )
  const series = [
    { ...chart.series[0], name: 'Effective stress path' },
    ...line(hasMoved ? 'First yield surface' : 'Yield surface', initialSurface),
    ...line('Last yield surface', hasMoved ? finalSurface : []),
  ]
  const [ps, qs] = [series.flatMap(({ x }) => x), series.flatMap(({ y }) => y as number[])]
  const span = ([low, high]: [number, number]): number => high - low
  const across = roundRange(ps, Math.max(1, span(roundRange(qs, 1)) / SHAPES[1]))
  const up = roundRange(withHeadroom(qs), SHAPES[0] * span(across))
  if (material.model === 'modified-cam-clay') {
    const slope = material.criticalStateSlope
    const ends = up.filter((q) => q !== 0).map((q) => Math.sign(q) * Math.min(Math.abs(q), slope * across[1]))
    const q = [ends[0], 0, ...ends.slice(1)]
    series.push({ name: 'Critical state line', x: q.map((value) => Math.abs(value) / slope), y: q })
  }
  const ranged = { ...chart, x: { ...chart.x, range: across }, y: { ...chart.y, range: up }, series }
  return { name, chart: ranged, shape: span(up) / span(across) }
}

/** The strain that a test drives, the stress that answers it, and what the water does. */
function gaugesOf(type: SoilTestType): Record<'strain' | 'stress' | 'water', SoilTestColumn> {
  const sheared = type.endsWith('shear')
  return {
    strain: sheared ? 'shearStrain' : 'axialStrain',
    stress: sheared ? 'shearStress' : type === 'oedometer' ? 'verticalStress' : 'q',
    water: type.startsWith('undrained') ? 'porePressure' : 'volumeStrain',
  }
}

export function soilTestPlots(
  material: MaterialParameters,
  type: SoilTestType,
  result: SoilTestResult,
): SoilTestPlot[] {
  const { strain, stress, water } = gaugesOf(type)
  const plots = [stressPath(material, result), plot(result, 'stress-strain', 'Stress and strain', strain, stress)]
  if (type === 'oedometer') {
    const { name, chart } = plot(result, 'compression', 'Compression curve', stress, strain)
    return [...plots, { name, chart: { ...chart, x: { ...chart.x, log: true } } }]
  }
  const [name, title] =
    water === 'porePressure' ? ['pore-pressure', 'Pore pressure'] : ['volume', 'Volume, compression positive']
  return [...plots, plot(result, name, title, strain, water)]
}

export function soilTestFigures(type: SoilTestType, result: SoilTestResult): [label: string, value: string][] {
  const { strain, stress, water } = gaugesOf(type)
  const { columns } = result
  function shown(column: SoilTestColumn, row: number = -1): string {
    const { axis, values } = gauge(result, column)
    return `${formatValue(Number(values.at(row)!.toFixed(7)), 4)} ${axis.unit}`
  }
  const ratio = (over: SoilTestColumn, under: SoilTestColumn): string =>
    formatValue(columns[over].at(-1)! / columns[under].at(-1)!, 4)
  const sizes = columns[stress].map(Math.abs)
  const most = sizes[maxIndex(sizes)]
  // On a plateau or an asymptote, the peak is where the stress first comes within 0.01 % of it.
  const peak = minIndex(sizes, (size) => (size >= most * (1 - 1e-4) ? 0 : 1))
  const symbol = { shearStress: 'τ', verticalStress: 'σ′v', q: 'q' }[stress as string]
  const figures: [string, string][] = [
    [`Peak ${symbol}`, shown(stress, sizes.indexOf(most))],
    ['Strain at the peak', shown(strain, peak)],
    [`Final ${symbol}`, shown(stress)],
    ['Final p′', shown('meanStress')],
  ]
  if (type === 'oedometer') return [...figures, ['Final σ′h / σ′v', ratio('horizontalStress', 'verticalStress')]]
  const label = `Final ${SOIL_TEST_COLUMNS[water].label.toLowerCase()}`
  return [...figures, ['Final q / p′', ratio('q', 'meanStress')], [label, shown(water)]]
}

/** A row a step, in SI at full precision. */
export function soilTestCsv({ columns }: SoilTestResult): string {
  const names = Object.keys(SOIL_TEST_COLUMNS) as SoilTestColumn[]
  const header = names.map((name) =>
    SOIL_TEST_COLUMNS[name].unit ? `${name} (${SOIL_TEST_COLUMNS[name].unit})` : name,
  )
  const rows = columns.q.map((_, row) => names.map((name) => columns[name][row]))
  return [header, ...rows].map((cells) => `${cells.join(',')}\n`).join('')
}
