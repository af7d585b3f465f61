/** The depths of a borehole's layers, from tops, bottoms, thicknesses or levels. */
import { formatNumber, refuse } from '../../../src-solver/values/problems.ts'
import type { BoreholeChoices } from '../../shared/api/boreholes.ts'
import { tidy } from '../../shared/text/numbers.ts'
import { excerpt } from '../legacy-text.ts'
import { refuseCell, type Cell } from './cells.ts'
import type { Entry } from './entries.ts'

export type Measure = NonNullable<BoreholeChoices['measure']>

export interface Depths {
  level: number
  layers: { entry: Entry; to: number; thickness: number }[]
  /** A last row that has no bottom. */
  open?: Entry
}

export interface Gauge {
  metres(cell: Cell): number
  measure: Measure
  remarks: string[]
}

/** In metres. Depths that were rounded differ by this much. */
const ROUNDING = 0.011
const END = /^(end\b|eoh$|eob$|bottom of|base of|total)/i

/** What the tops and bottoms are, by their heading or else by how they run. */
export function measureOf(holes: Entry[][], metres: Gauge['metres']): Measure {
  const cells = holes.map((entries) => entries.flatMap(({ top, bottom }) => [top ?? [], bottom ?? []].flat()))
  const { heading } = cells.flat().at(-1) ?? {}
  if (!heading) return 'thickness'
  const runs = cells.map((own) => own.map(metres))
  const always = (holds: (step: number) => boolean): boolean =>
    runs.every((run) => run.every((value, i) => i === 0 || holds(value - run[i - 1])))
  if (heading.sense === 'level' || runs.flat().every((value) => value <= 0)) return 'level'
  const isBare = heading.text === '' && holes.flat().every(({ top }) => !top)
  if (isBare && runs.flat().every((value) => value > 0)) return always((step) => step > 0) ? 'depth' : 'thickness'
  return heading.sense !== 'depth' && runs.every((run) => run.at(-1)! < run[0]) ? 'level' : 'depth'
}

/** A single column that starts at the ground holds each layer's top, and the next row's top is its bottom. */
function withBottoms(entries: Entry[], ground: number | undefined, { metres, measure }: Gauge): Entry[] {
  const [{ top, bottom }] = entries
  const isLone = bottom && !top && measure !== 'thickness' && entries[0].soil && entries.length > 1
  const isTops = isLone && bottom.heading.text !== '' && metres(bottom) === (measure === 'level' ? (ground ?? 0) : 0)
  const topped = isTops && !/\b(to|bottom|base)\b|\d/i.test(bottom.heading.text)
  const tops: Entry[] = topped ? entries.map(({ bottom, ...entry }) => ({ ...entry, top: bottom })) : entries
  if (tops.some((entry) => entry.bottom ?? entry.thickness)) return tops
  return tops.map((entry, i) => ({ ...entry, bottom: tops[i + 1]?.top }))
}

export function depthsOf(given: Entry[], ground: number | undefined, gauge: Gauge): Depths {
  const { metres, measure, remarks } = gauge
  const entries = withBottoms(given, ground, gauge)
  const [first] = entries
  if (measure === 'level' && ground === undefined && !first.top && first.bottom && metres(first.bottom) >= 0)
    refuseCell(first.bottom, 'these are levels, so the first layer needs a top; add a column "Ground level"')
  const level = ground ?? (measure === 'level' && first.top ? metres(first.top) : 0)
  const depthOf = (cell: Cell): number =>
    tidy(
      (cell.heading.sense ?? measure) === 'level' || (measure === 'level' && metres(cell) <= 0)
        ? level - metres(cell)
        : metres(cell),
    )
  const inMetres = (depth: number): string => `${formatNumber(depth)} m`
  const depths: Depths = { level, layers: [] }
  let reached = 0
  for (const [i, entry] of entries.entries()) {
    const { line, top, soil } = entry
    const thickness =
      measure === 'thickness' ? (entry.thickness ?? entry.bottom) : entry.bottom ? undefined : entry.thickness
    const end = thickness ?? entry.bottom
    const isLast = entries.slice(i + 1).every((later) => !later.bottom && !later.thickness && !later.top)
    if (isLast && depths.layers.length > 0 && (!end || END.test(soil?.text ?? ''))) {
      if (soil && top && !END.test(soil.text) && !entry.shearWaveSpeed)
        refuseCell(top, `${excerpt(soil.text)} has a top but no bottom; give one, or add a row with the borehole's end`)
      if (entry.shearWaveSpeed) depths.open = entry
      else if (!top) remarks.push(`Row ${line} is left out, below the table.`)
      continue
    }
    if (!end) {
      const column = entries.flatMap((other) => other.bottom ?? other.thickness ?? []).at(0)
      if (column) refuseCell({ ...column, row: line }, 'is empty; say how deep this layer goes')
      refuse('', `Row ${line}: this layer has no bottom. Add a column "To" or "Thickness".`)
    }
    const from = top ? depthOf(top) : reached
    if (from < reached - ROUNDING)
      refuseCell(
        top!,
        `this layer starts at a depth of ${inMetres(from)}, but the one above ends at ${inMetres(reached)}`,
      )
    if (from > reached + ROUNDING)
      remarks.push(
        `Row ${line}: nothing is logged from ${inMetres(reached)} to ${inMetres(from)}, so this layer reaches up to there.`,
      )
    const to = thickness ? tidy(from + metres(thickness)) : depthOf(end)
    if (to < Math.max(from, reached))
      refuseCell(
        end,
        `this layer ends at a depth of ${inMetres(to)}, above its top at ${inMetres(Math.max(from, reached))}`,
      )
    if (to > from && to > reached) depths.layers.push({ entry, to, thickness: to - reached })
    else if (isLast && entry.shearWaveSpeed) depths.open = entry
    reached = Math.max(reached, to)
  }
  if (depths.layers.length === 0) refuse('', `Row ${first.line}: this borehole has no layer with a thickness.`)
  return depths
}
