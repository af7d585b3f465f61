/** The figures and charts of `--field`. */
import { extent } from 'd3-array'
import { FIELDS, MAGNITUDE } from '../../../src-solver/model/fields.ts'
import { formatPlace, refuse } from '../../../src-solver/values/problems.ts'
import { AXES } from '../../../src-solver/model/schema.ts'
import { TIME_AXIS, type Chart, type Series } from '../../shared/charts/chart.ts'
import { cleanSamples } from '../../shared/findings/samples.ts'
import { nearestFrame, timeWhen } from '../../shared/histories/clock.ts'
import type { Range } from '../../shared/fields/colours.ts'
import type { FieldFigure, Panel } from '../../shared/api/figure.ts'
import { MODEL_MARKS } from '../../shared/fields/marks.ts'
import { titleOf, type Quantity } from '../../shared/fields/quantity.ts'
import { describeShown } from '../../shared/pictures/shown.ts'
import { formatQuantity } from '../../shared/text/units.ts'
import { findColumn, readHistory } from '../../store/readers/history.ts'
import type { RunReader } from '../../store/readers/reader.ts'
import { probe, profile, type Moment } from '../../store/readers/samples.ts'
import type { Store } from '../../store/store.ts'
import type { NamedChart } from './charts.ts'
import { readValue, type ExportOptions } from './options.ts'

const seconds = (time: number): string => formatQuantity(time, 's')
const endOf = ({ run }: RunReader): number => run.frames.at(-1)!.time

function momentAt(reader: RunReader, time: number, flag: string): Moment {
  if (time < 0 || time > endOf(reader) * (1 + 1e-3)) {
    refuse(flag, `run ${reader.run.id} has frames from 0 to ${seconds(endOf(reader))}, and none at ${seconds(time)}`)
  }
  return { reader, frame: nearestFrame(reader.run.frames, time) }
}

function momentWhen(store: Store, reader: RunReader, text: string): Moment {
  const equals = text.lastIndexOf('=')
  if (equals < 1) refuse('--when', `"${text}" must be a column and a value, as in A.uy=-2mm`)
  const { name, unit } = findColumn(reader.run, text.slice(0, equals), '--when')
  const history = readHistory(store, reader.run, [name])
  const time = timeWhen(history.get('time')!, history.get(name)!, readValue('--when', text.slice(equals + 1), unit))
  if (time !== undefined) return momentAt(reader, time, '--when')
  const [low, high] = extent(history.get(name)!).map((value) => formatQuantity(value ?? 0, unit))
  refuse('--when', `in run ${reader.run.id}, ${name} stays between ${low} and ${high}`)
}

/** For each reading of the clock, every run's nearest frame. By default that is the last time that all runs reach. */
export function chooseMoments(store: Store, readers: RunReader[], { time, when }: ExportOptions): Moment[][] {
  const times = time?.map((text) => readValue('--time', text, 's')) ?? (when ? [] : [Math.min(...readers.map(endOf))])
  return [
    ...times.map((at) => readers.map((reader) => momentAt(reader, at, '--time'))),
    ...(when ?? []).map((text) => readers.map((reader) => momentWhen(store, reader, text))),
  ]
}

/** "displacement.y". A vector with no component stands for its magnitude. */
export function readQuantity(text: string, readers: RunReader[]): Quantity {
  const [field, ...rest] = text.split('.')
  for (const reader of readers) reader.checkField(field)
  const quantity = { field, component: rest.join('.') || (FIELDS[field].rank === 'vector' ? MAGNITUDE : '') }
  for (const reader of readers) reader.checkQuantity(quantity)
  return quantity
}

function readRange(text: string, unit: string): FieldFigure['range'] {
  if (text === 'frame' || text === 'trimmed' || text === 'run') return text
  if (text.split(':').length !== 2) refuse('--range', 'must be frame, trimmed, run, or two values as in -1kPa:1kPa')
  return text.split(':').map((end) => readValue('--range', end, unit)) as Range
}

function readSince(text: string, moments: Moment[][]): FieldFigure['since'] {
  if (text === 'stage' || text === 'frame') return text
  if (!/\d/.test(text)) refuse('--since', 'must be stage, frame, or a time as in 2day')
  const time = readValue('--since', text, 's')
  for (const { reader } of moments[0]) momentAt(reader, time, '--since')
  return time
}

/** Each of `texts` is a part of the figure and its words. Panels go by their letters. */
function relabelled(panels: Panel[], texts: string[] = []): Pick<FieldFigure, 'panels' | 'labels'> {
  const letters = panels.map((_, i) => String.fromCharCode(97 + i))
  const parts = ['legend', 'difference', 'across', 'up', ...letters]
  const words = Object.fromEntries(
    texts.map((text) => {
      const part = parts.find((name) => text.startsWith(`${name}=`))
      if (!part)
        refuse('--label', `"${text}" must start with one of ${parts.join(', ')} and then =, as in legend=Settlement`)
      return [part, text.slice(part.length + 1)]
    }),
  )
  const { legend, difference, across, up } = words
  return {
    labels: { legend, difference, across, up },
    panels: panels.map((panel, i) => ({ ...panel, label: words[letters[i]] })),
  }
}

export function fieldFigure(quantity: Quantity, moments: Moment[][], options: ExportOptions): FieldFigure {
  const { title, map, arrows, slice, window, difference, since, envelope, show = [], hide = [] } = options
  const runs = moments[0].length
  if (difference && runs < 2) refuse('--difference', 'needs two runs or more')
  const panel = ({ reader, frame }: Moment): Panel => ({ run: reader.run.id, frame })
  const differences = moments.flatMap(([first, ...others]) =>
    others.map((other) => ({ ...panel(first), minus: panel(other) })),
  )
  const [across, up] = [0, 1].map((axis) => extent(window ?? [], (corner) => corner[axis]) as Range)
  return {
    ...{ quantity, title, map, arrows, slice },
    ...relabelled([...moments.flat().map(panel), ...(difference ? differences : [])], options.label),
    since: since === undefined ? undefined : readSince(since, moments),
    envelope: envelope && { bound: envelope, over: options.over ?? 'run' },
    range: readRange(options.range ?? 'frame', FIELDS[quantity.field].unit),
    style: options.points ? 'points' : options.bands ? 'bands' : 'contour',
    marks: [...new Set([...MODEL_MARKS, ...show])].filter((mark) => !hide.includes(mark)),
    magnification: options.deform ?? 0,
    columns: options.columns ?? (runs > 1 && moments.length > 1 ? runs : undefined),
    window: window && { across, up },
    probes: !!options.markProbes,
  }
}

/** Along an axis the chart shows that coordinate, and along any other line the distance. */
async function profileChart(quantity: Quantity, moments: Moment[][], [from, to]: number[][]): Promise<Chart> {
  const along = [...from.keys()].filter((axis) => from[axis] !== to[axis])
  const [axis] = along.length === 1 ? along : []
  const reading = moments.flat().map(async ({ reader, frame }): Promise<Series> => {
    const { x, y } = await cleanSamples(reader.run.model, quantity, (asked) => profile(reader, frame, asked, from, to))
    const places =
      axis === undefined ? x : x.map((distance) => from[axis] + Math.sign(to[axis] - from[axis]) * distance)
    const time = describeShown(reader.run, frame, {})
    return { name: moments[0].length > 1 ? `${reader.run.name}, ${time}` : time, x: places, y }
  })
  const series = await Promise.all(reading)
  const label = axis === undefined ? `Distance from ${formatPlace(from)} toward ${formatPlace(to)}` : AXES[axis]
  const when = series.length === 1 ? ` at ${series[0].name}` : ''
  const y = { label: titleOf(quantity) + when, unit: FIELDS[quantity.field].unit }
  return { x: { label, unit: 'm', unscaled: true }, y, series }
}

export async function fieldCharts(
  name: string,
  quantity: Quantity,
  moments: Moment[][],
  options: ExportOptions,
): Promise<NamedChart[]> {
  const charts = options.profile
    ? [{ name: `${name} profile`, chart: await profileChart(quantity, moments, options.profile) }]
    : []
  if (!options.probe) return charts
  const series: Series[] = []
  for (const { reader } of moments[0]) {
    const samples = await cleanSamples(reader.run.model, quantity, (asked) => probe(reader, asked, options.probe!))
    series.push({ name: reader.run.name, ...samples })
  }
  const y = { label: `${titleOf(quantity)} at ${formatPlace(options.probe)}`, unit: FIELDS[quantity.field].unit }
  return [...charts, { name: `${name} probe`, chart: { x: TIME_AXIS, y, series } }]
}
