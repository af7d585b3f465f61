/** A user's table as a curve on a chart, and a run's error against it. */
import { refuse } from '../../../src-solver/values/problems.ts'
import { parseQuantity, UNITS, type QuantityKind } from '../../../src-solver/values/units.ts'
import { transposed, type Chart, type Series } from './chart.ts'
import { relativeError, type Curve } from './relative-error.ts'

export interface TableColumn {
  /** The header without its unit; "Column 2" where the file has none. */
  name: string
  /** As the header writes it; null if it gives none. */
  unit: string | null
  /** In that unit; null for an empty cell. */
  values: (number | null)[]
}

/** The columns of numbers in a user's file. */
export interface Table {
  fileName: string
  columns: TableColumn[]
  /** What was left out or taken for granted, in sentences for the user. */
  remarks: string[]
}

/** The answers to what a file cannot tell by itself. */
export interface TableOptions {
  decimal?: '.' | ','
  /** A legacy code page, such as windows-1252. */
  encoding?: string
}

const PREFIXES: Record<string, number> = { n: 1e-9, µ: 1e-6, μ: 1e-6, u: 1e-6, m: 1e-3, k: 1e3, M: 1e6, G: 1e9 }

/** The size in SI of a unit as a user writes it; undefined if it does not measure what the SI unit `si` does. */
export function unitSize(written: string, si: string): number | undefined {
  if (written === si || (si === '' && /^[-–1]$/.test(written))) return 1
  if (si !== '' && written.slice(1) === si && !/^m[²³23]/.test(si)) return PREFIXES[written[0]]
  const kinds = Object.keys(UNITS) as QuantityKind[]
  const kind = kinds.find((candidate) => Object.keys(UNITS[candidate])[0] === si.normalize('NFKC'))
  const read = kind && written !== '' ? parseQuantity(`1 ${written}`, kind) : undefined
  return read && 'value' in read ? read.value : undefined
}

function inSi({ name, unit, values }: TableColumn, si: string, fileName: string): (number | null)[] {
  const column = `${fileName}, column "${name}"`
  if (unit === null && si !== '') refuse('', `${column} has no unit; give one, as in "${name} (${si})"`)
  const size = unitSize(unit ?? '', si)
  if (size === undefined) refuse('', `${column} is in ${unit}, which cannot be turned into ${si || 'a pure number'}`)
  return values.map((value) => (value === null ? null : value * size))
}

/** Two columns as a series for `chart`. One without a unit is refused, unless its axis is a pure number. */
export function overlaySeries(chart: Chart, fileName: string, across: TableColumn, up: TableColumn): Series {
  const [x, y] = [inSi(across, chart.x.unit, fileName), inSi(up, chart.y.unit, fileName)]
  const rows = [...x.keys()].filter((row) => x[row] !== null && y[row] !== null)
  if (rows.length === 0) refuse('', `${fileName} has no row with both "${across.name}" and "${up.name}"`)
  const style = rows.length > 100 ? 'reference' : 'points'
  return { name: up.name, x: rows.map((row) => x[row]!), y: rows.map((row) => y[row]), style }
}

function ascending({ x, y }: Series, sign: number, from: number = -Infinity): Curve {
  const rows = [...x.keys()].filter((row) => y[row] !== null && sign * x[row] >= from)
  rows.sort((a, b) => sign * (x[a] - x[b]))
  return { time: rows.map((row) => sign * x[row]), values: rows.map((row) => y[row]!) }
}

/**
 * A curve's relative L2 error in per cent, at those of the overlay's points that it spans. Null if it spans none with
 * a signal, or if it turns back along x, as an orbit does, and so has no one value there.
 */
export function overlayError(curve: Series, overlay: Series, isUpright: boolean = false): number | null {
  if (isUpright) return overlayError(transposed(curve), transposed(overlay))
  const sign = Math.sign(curve.x.at(-1)! - curve.x[0])
  if (!sign || curve.x.some((x, i) => i > 0 && sign * (x - curve.x[i - 1]) < 0)) return null
  const actual = ascending(curve, sign)
  const error = relativeError(actual, ascending(overlay, sign, actual.time[0]))
  return Number.isFinite(error) ? error : null
}
