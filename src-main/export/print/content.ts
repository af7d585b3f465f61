/** What a field figure shows, read from its runs: the sheets with their labels, the window and the colour scales. */
import { setImmediate } from 'node:timers/promises'
import { extent } from 'd3-array'
import { FIELDS, MAGNITUDE } from '../../../src-solver/model/fields.ts'
import { refuse } from '../../../src-solver/values/problems.ts'
import type { Range } from '../../shared/fields/colours.ts'
import type { FieldFigure, Panel } from '../../shared/api/figure.ts'
import { bandedScale } from '../../shared/fields/bands.ts'
import { extremesOf, trimmedRange, union } from '../../shared/fields/ranges.ts'
import { keyOf, type KeyEntry } from '../../shared/pictures/key.ts'
import { sizesOf, type Sizes } from '../../shared/pictures/picture.ts'
import { describeShown, shownMap, shownTitle } from '../../shared/pictures/shown.ts'
import { displayUnit } from '../../shared/text/units.ts'
import type { RunReader } from '../../store/readers/reader.ts'
import { rangeOverRun } from '../../store/readers/range.ts'
import type { Window } from './panel.ts'
import type { Legend } from './scales.ts'
import { planeOf, readSheet, wantedOf, type Plane, type Sheet } from './sheet.ts'

/** The share of a deformed body's size that stays free around it, so that its surface shows apart from the frame. */
const CLEARANCE = 0.02

/** Panels with one colour scale. */
export interface Group {
  sheets: Sheet[]
  labels: string[]
  legend: Legend
}

export interface Content {
  groups: Group[]
  plane: Plane
  window: Window
  sizes: Sizes
  key: KeyEntry[]
}

type Open = (id: string) => RunReader

/** Where all panels are of `oneRun`, the time alone tells them apart. */
function labelOf(open: Open, figure: FieldFigure, { run, frame, minus, label }: Panel, oneRun: boolean): string {
  if (label !== undefined) return label
  // "t = 1 s" does not break.
  const timeOf = (id: string, index: number): string =>
    describeShown(open(id).run, index, figure).replace(/(?<=\bt|=|\d) /g, '\u00a0')
  const [name, time] = [open(run).run.name, timeOf(run, frame)]
  if (!minus) return oneRun ? time : `${name}, ${time}`
  const [other, otherTime] = [open(minus.run).run.name, timeOf(minus.run, minus.frame)]
  return time === otherTime ? `${name} minus ${other}, ${time}` : `${name} at ${time} minus ${other} at ${otherTime}`
}

/** A difference takes its range from its own values, since the runs' range would hide it. */
async function legendOf(
  open: Open,
  figure: FieldFigure,
  panels: Panel[],
  sheets: Sheet[],
  alone: boolean,
): Promise<Legend> {
  const { quantity } = figure
  const isDifference = !!panels[0].minus
  const shown = sheets.map(({ values }) => extremesOf(values)).reduce(union)
  const fixed = Array.isArray(figure.range) && (alone || !isDifference) ? figure.range : undefined
  let range = fixed ?? shown
  if (figure.range === 'trimmed') {
    range = sheets.map(({ values }) => trimmedRange(values)).reduce(union)
  } else if (figure.range === 'run' && !isDifference) {
    for (const id of new Set(panels.map(({ run }) => run)))
      range = union(range, (await rangeOverRun(open(id), figure)).range)
  }
  const usual = isDifference && quantity.component !== MAGNITUDE ? 'diverging' : shownMap(figure)
  const map = (alone || !isDifference ? figure.map : undefined) ?? usual
  const { legend, difference } = figure.labels ?? {}
  const title = isDifference ? (difference ?? `Δ ${shownTitle(figure)}`) : (legend ?? shownTitle(figure))
  const unit = displayUnit(FIELDS[quantity.field], Math.max(...range.map(Math.abs)))
  const scale = figure.style === 'bands' ? bandedScale(map, range, unit, !!fixed) : { map, range }
  return { title, unit, scale, exceeded: [shown[0] < range[0], shown[1] > range[1]] }
}

function windowOf(sheets: Sheet[], deformed: boolean): Window {
  const [across, up] = [0, 1].map((axis) => {
    const ends = sheets.flatMap(({ outline }) => extent(outline.filter((_, i) => i % 2 === axis)))
    const [low, high] = extent(ends.filter((end) => end !== undefined))
    if (low === undefined || high === undefined)
      refuse('', 'There is no soil to draw in these frames, or on this plane.')
    return [low, high]
  })
  const clear = deformed ? CLEARANCE * Math.min(across[1] - across[0], up[1] - up[0]) : 0
  const widened = ([low, high]: number[]): Range => [low - clear, high + clear]
  return { across: widened(across), up: widened(up) }
}

export async function readContent(openRun: Open, figure: FieldFigure): Promise<Content> {
  const ids = new Set(figure.panels.flatMap(({ run, minus }) => [run, minus?.run ?? run]))
  const readers = new Map([...ids].map((id) => [id, openRun(id)]))
  const open: Open = (id) => readers.get(id)!
  const meshes = [...readers.values()].map(({ mesh }) => mesh)
  const plane = planeOf(meshes.find(({ dimension }) => dimension === 3) ?? meshes[0], figure.slice)
  if (plane.cut && !('axis' in plane.cut && plane.cut.axis === 2) && meshes.some(({ dimension }) => dimension === 2)) {
    refuse('slice', 'must cut across z when a plane run is shown beside a 3D one')
  }

  const kinds = [false, true].map((minus) => figure.panels.filter((panel) => !!panel.minus === minus))
  const filled = kinds.filter(({ length }) => length > 0)
  const letter = (panel: Panel): string => `(${String.fromCharCode(97 + filled.flat().indexOf(panel))})\u00a0`
  const oneRun = ids.size === 1 && figure.panels.length > 1
  const groups: Group[] = []
  for (const panels of filled) {
    const sheets: Sheet[] = []
    for (const { run, frame, minus } of panels) {
      const own = open(run).mesh.dimension === 3 ? plane : { axes: plane.axes }
      sheets.push(
        await readSheet(
          { reader: open(run), frame },
          minus && { reader: open(minus.run), frame: minus.frame },
          figure,
          own,
        ),
      )
      await setImmediate()
    }
    const labels = panels.map(
      (panel) => (figure.panels.length > 1 ? letter(panel) : '') + labelOf(open, figure, panel, oneRun),
    )
    groups.push({ sheets, labels, legend: await legendOf(open, figure, panels, sheets, filled.length === 1) })
  }
  const sheets = groups.flatMap((group) => group.sheets)
  const window = figure.window ?? windowOf(sheets, figure.magnification > 0)
  const pictures = sheets.map(({ shape }) => shape.picture)
  const sizes = sizesOf(pictures)
  return { groups, plane, window, sizes, key: keyOf(wantedOf(figure), pictures, sizes) }
}
