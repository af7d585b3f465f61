/** Reads borehole logs from pasted cells, a text file or a workbook. What it has to take for granted, it says. */
import { MOST_BOREHOLES, MOST_LAYERS, type Log } from '../../../src-solver/model/boreholes/schema.ts'
import { refuse } from '../../../src-solver/values/problems.ts'
import type { BoreholeChoices, BoreholeTable } from '../../shared/api/boreholes.ts'
import { tidy } from '../../shared/text/numbers.ts'
import { excerpt } from '../legacy-text.ts'
import { findDecimal } from '../table-decimal.ts'
import { openTable } from '../table-source.ts'
import { readCell, refuseCell, splitCell, type Cell } from './cells.ts'
import { depthsOf, measureOf, type Depths, type Gauge } from './depths.ts'
import { cellsOf, holesOf, type Hole } from './entries.ts'
import type { Role } from './headings.ts'
import { isHeader, layoutOf, rowsOf } from './layout.ts'
import { soilsOf, valueReader } from './soils.ts'

const LENGTHS: Role[] = ['top', 'bottom', 'thickness', 'ground', 'level', 'water', 'x', 'y', 'z']
const FEET = /^(ft|feet|['′])$/i
const MOST_ROWS = 5000
/** In metres, between boreholes whose places are not given. */
const APART = 20

/** "Level" is the ground's beside a column of depths, if it stays the same. Beside x and y, so is "Z". */
function settleLevels(holes: Hole[]): void {
  const entries = holes.flatMap((hole) => [...hole.notes, ...hole.entries])
  const has = (role: Role): boolean => entries.some((entry) => entry[role])
  const rename = (from: Role, to?: Role): void => {
    for (const entry of entries) {
      if (to && entry[from]) entry[to] = { ...entry[from], heading: { ...entry[from].heading, sense: 'level' } }
      delete entry[from]
    }
  }
  if (has('y') && has('z')) rename('z', has('ground') ? undefined : 'ground')
  if (!has('top') && !has('bottom') && !has('thickness')) return rename('level', 'bottom')
  const isSteady = holes.every((hole) => new Set(hole.entries.flatMap(({ level }) => level?.text ?? [])).size < 2)
  if (isSteady && !has('ground')) rename('level', 'ground')
}

/** What a borehole has one of, though each of its rows may repeat it. */
function single({ notes, entries }: Hole, role: Role, { metres }: Gauge): number | undefined {
  const [first, ...others] = [...notes, ...entries].flatMap((entry) => entry[role] ?? [])
  const unlike = others.find((cell) => metres(cell) !== metres(first))
  if (unlike)
    refuseCell(
      unlike,
      `${excerpt(unlike.text)} differs from ${excerpt(first.text)} in row ${first.row}, of the same borehole`,
    )
  return first && metres(first)
}

/** Where each row has its level beside its depths, the two differ by the ground level at its top, or else at its bottom. */
function groundOf(hole: Hole, gauge: Gauge): number | undefined {
  const [ground, { metres }] = [single(hole, 'ground', gauge), gauge]
  const levelled = hole.entries.filter(({ level }) => level)
  if (ground !== undefined || levelled.length === 0) return ground
  for (const end of ['bottom', 'top'] as const) {
    const sums = levelled.map((entry) => (entry[end] ? tidy(metres(entry.level!) + metres(entry[end])) : NaN))
    if (sums.every((sum) => Math.abs(sum - sums[0]) < 0.06)) return sums[0]
  }
  refuseCell(
    levelled[0].level!,
    'these levels fit no depths; name the column "Ground level", "Top level" or "Bottom level"',
  )
}

/** Of the two readings of "Water level", the one that lies within the boreholes. */
function senseOfWater(waters: (number | undefined)[], depths: Depths[]): 'depth' | 'level' {
  const fits = (depthOf: (water: number, level: number) => number): boolean =>
    depths.every(({ level, layers }, i) => {
      const depth = waters[i] === undefined ? 0 : depthOf(waters[i], level)
      return depth >= 0 && depth <= layers.at(-1)!.to
    })
  const isLevelled = depths.some(({ level }) => level !== 0)
  return fits((water, level) => level - water) && (isLevelled || !fits((water) => water)) ? 'level' : 'depth'
}

export function readBoreholes(bytes: Uint8Array, fileName: string, choices: BoreholeChoices = {}): BoreholeTable {
  const source = openTable(bytes, fileName, choices, (rows) => rows.some(isHeader))
  const { rows, delimiter } = rowsOf(source)
  if (rows.length > MOST_ROWS) refuse('', `The table has ${rows.length} rows; the limit is ${MOST_ROWS}.`)
  const layout = layoutOf(rows)
  const [remarks, taken]: [string[], BoreholeChoices] = [[...source.remarks, ...layout.remarks], {}]
  const holes = holesOf(rows, layout, remarks)
  if (holes.length === 0) refuse('', 'The table has headings, but no layers under them.')
  if (holes.length > MOST_BOREHOLES)
    refuse('', `The table has ${holes.length} boreholes; the limit is ${MOST_BOREHOLES}.`)

  const entries = holes.flatMap((hole) => [...hole.notes, ...hole.entries])
  const numeric = entries
    .flatMap(cellsOf)
    .filter(({ heading }) => heading.role !== 'soil' && heading.role !== 'borehole')
  const digits = numeric.map(({ row, text }) => ({ line: row, cells: [splitCell(text)[0]] }))
  const decimal = source.decimal ?? findDecimal(digits, [0], delimiter, fileName)
  if (choices.decimal) taken.decimal = decimal
  const lengths = numeric.filter(({ heading }) => LENGTHS.includes(heading.role!))
  const isVertical = ({ heading }: Cell): boolean => ['top', 'bottom', 'thickness'].includes(heading.role!)
  const [stated, other] = [lengths.filter(isVertical), lengths].map((cells) =>
    cells.map(({ heading }) => heading.unit).find(Boolean),
  )
  const usual = choices.unit ?? (FEET.test(other ?? '') ? 'ft' : 'm')
  const unit = stated ?? usual
  if (!stated && lengths.some(({ text, heading }) => !splitCell(text)[1] && !heading.unit)) taken.unit = usual
  const metres = (cell: Cell): number => readCell(cell, decimal, unit)

  settleLevels(holes)
  let measure = measureOf(
    holes.map((hole) => hole.entries),
    metres,
  )
  if (layout.header.length === 0 && !entries.some(({ top }) => top))
    measure = taken.measure = choices.measure ?? measure
  const gauge = { metres, measure, remarks }
  const depths = holes.map((hole) => depthsOf(hole.entries, groundOf(hole, gauge), gauge))
  const long = depths.find(({ layers }) => layers.length > MOST_LAYERS)?.layers[MOST_LAYERS]
  if (long) refuse('', `Row ${long.entry.line}: a borehole may have at most ${MOST_LAYERS} layers.`)

  const waters = holes.map((hole) => single(hole, 'water', gauge))
  const { heading } = entries.find((entry) => entry.water)?.water ?? {}
  const sense = heading && (heading.sense ?? (taken.water = choices.water ?? senseOfWater(waters, depths)))
  const valuesOf = valueReader(entries, decimal, FEET.test(unit), remarks)
  const { soils, nameOf } = soilsOf(depths, valuesOf, remarks)
  const isPlaced = entries.some(({ x }) => x)
  if (!isPlaced && holes.length > 1) remarks.push(`The table gives no x, so the boreholes stand ${APART} m apart.`)
  const logs = holes.map((hole, i): Log => {
    const { level, layers } = depths[i]
    const [x, north, z] = (['x', 'y', 'z'] as const).map((role) => single(hole, role, gauge))
    if (isPlaced && x === undefined)
      refuseCell(
        { ...entries.find((entry) => entry.x)!.x!, row: hole.entries[0].line },
        'is empty; say where this borehole stands',
      )
    const water = waters[i] !== undefined && { waterDepth: sense === 'level' ? tidy(level - waters[i]) : waters[i] }
    // With x to the east and y up, z points south.
    const place = { x: x ?? APART * i, z: z ?? 0 - (north ?? 0) }
    const bottoms = layers.map((layer) => ({ soil: nameOf.get(layer)!, to: layer.to }))
    return { name: hole.name ?? `BH${i + 1}`, ...place, level, ...water, layers: bottoms }
  })
  const open = depths.find((hole) => hole.open)?.open
  return { logs, soils, ...(open && { bedrock: valuesOf(open) }), taken, remarks }
}
