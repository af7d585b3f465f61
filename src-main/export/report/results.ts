/** The part of a report that says what came out, and how far to trust it. */
import { max, min } from 'd3-array'
import { html } from 'hono/html'
import { availableFields, FIELDS } from '../../../src-solver/model/fields.ts'
import type { Column } from '../../../src-solver/protocol.ts'
import type { RunDetail } from '../../shared/api/types.ts'
import { compareRun } from '../../examples/reference.ts'
import type { Chart } from '../../shared/charts/chart.ts'
import { fieldFigureSchema, pageSchema } from '../../shared/api/figure.ts'
import {
  aboveNoise,
  columnTitle,
  groupCharts,
  MOST_SHARE,
  stabilizationShare,
  noiseFloors,
  referenceCharts,
  type ChartGroup,
  type History,
} from '../../shared/histories/histories.ts'
import { findPeak } from '../../shared/histories/peak.ts'
import { formatClock, formatCount, formatPercent, formatValue } from '../../shared/text/numbers.ts'
import { MAGNITUDE } from '../../shared/fields/quantity.ts'
import { describeTime, inStage, stageAt } from '../../shared/histories/stages.ts'
import { formatQuantity } from '../../shared/text/units.ts'
import { printFields } from '../print/fields.ts'
import { readHistory } from '../../store/readers/history.ts'
import { RunReader } from '../../store/readers/reader.ts'
import type { Store } from '../../store/store.ts'
import { charts, facts, picture, table, type Html } from './html.ts'

const FIELD_PAGE = pageSchema.parse({ width: 190, dpi: 150, fontSize: 8 })
/** A change below this share of a history's size is taken for none. */
const STEADY = 1e-4
const MOST_PANELS = 6
/** More curves than this make no chart that can be read. The table has them all. */
const MOST_OWNERS = 6
const CHARTED = /\.(u[xyz]|ax|p|shear|F[xyz])$/

/** The end of each stage, or five moments of a run that has one stage. */
function framesToShow({ frames }: RunDetail): number[] {
  const ends = frames.filter(({ stage }, i) => frames[i + 1]?.stage !== stage).map(({ index }) => index)
  if (ends.length > 1) return ends.slice(-MOST_PANELS)
  return [...new Set([1, 2, 4, 6, 8].map((eighth) => Math.ceil((eighth * ends[0]) / 8)))]
}

async function fieldPictures(store: Store, run: RunDetail): Promise<Html[]> {
  if (run.frames.length === 0) return []
  const available = availableFields(run.fields)
  const pressure = available.includes('excess_pore_pressure') ? 'excess_pore_pressure' : 'pore_pressure'
  const panels = framesToShow(run).map((frame) => ({
    run: run.id,
    frame,
    label: describeTime(run.model, run.frames[frame].time, run.frames[frame].stage),
  }))
  const pictures: Html[] = []
  for (const field of ['displacement', pressure, 'shear_strain'].filter((name) => available.includes(name))) {
    const quantity = { field, component: FIELDS[field].rank === 'vector' ? MAGNITUDE : '' }
    const figure = fieldFigureSchema.parse({
      quantity,
      panels,
      probes: Object.keys(run.model.probes).length <= MOST_OWNERS,
    })
    pictures.push(
      picture(await printFields(() => new RunReader(store, run), figure, FIELD_PAGE), 'png', FIELDS[field].label),
    )
  }
  return pictures
}

const peakIn =
  (history: History) =>
  ({ name }: Column): number =>
    max(history.get(name)!, Math.abs)!

/** A chart of a constant would show its rounding at full height. */
const varies = (values: number[]): boolean => max(values)! - min(values)! > STEADY * max(values, Math.abs)!

/**
 * Stages of seconds and of years cannot share a time axis, so each gets its own charts; a static one only where all are.
 * A stage's first row is left out after another stage, whose forces and rates it holds.
 */
function stageCharts(run: RunDetail, history: History, groups: ChartGroup[], columns: Column[]): { chart: Chart }[] {
  const { stages } = run.model
  return stages.flatMap(({ name, type }, i) => {
    const whole = inStage(history, run.model, i)
    const skipped = i > 0 && whole.get('time')!.length > 2 ? 1 : 0
    const part = new Map(Array.from(whole, ([key, values]) => [key, values.slice(skipped)]))
    if (part.get('time')!.length < 2 || (type === 'static' && stages.some((other) => other.type !== type))) return []
    const live = aboveNoise(columns, peakIn(part)).filter(
      (column) => column.group !== 'reaction' || varies(part.get(column.name)!),
    )
    return groups.flatMap((group) =>
      groupCharts(group, live, part).map(({ chart }) => {
        const [first, second] = chart.series
        const y = second || group === 'energy' ? chart.y : { ...chart.y, label: `${chart.y.label}, ${first.name}` }
        return { chart: { ...chart, y, title: stages.length > 1 ? `${i + 1}. ${name}` : undefined } }
      }),
    )
  })
}

async function measuredSections(run: RunDetail, history: History): Promise<Html> {
  const columns = aboveNoise(run.columns, peakIn(history)).filter(({ owner }) => owner)
  if (columns.length === 0) return html``
  const floorOf = noiseFloors(run.columns, peakIn(history))
  const rows = columns.map((column) => {
    const values = history.get(column.name)!
    const { value: peakValue, time } = findPeak(history.get('time')!, values)!
    const [peak, final] = [peakValue, Math.abs(values.at(-1)!) > floorOf(column) ? values.at(-1)! : 0].map((value) =>
      formatQuantity(value, column.unit),
    )
    return [columnTitle(column), peak, describeTime(run.model, time, stageAt(run.model, time)), final]
  })
  const isCharted = ({ group, owner, name }: Column): boolean => {
    const owners = new Set(columns.filter((column) => column.group === group).map((column) => column.owner))
    return CHARTED.test(name) && [...owners].indexOf(owner) < MOST_OWNERS
  }
  return html`<h2>Probes and reactions</h2>
    ${await charts(stageCharts(run, history, ['probe', 'reaction'], columns.filter(isCharted)))}
    ${table(['History', 'Peak', 'At', 'Final'], rows)}`
}

async function referenceSection(store: Store, run: RunDetail, history: History): Promise<Html> {
  const reference = compareRun(store, run)
  if (!reference) return html``
  const shown = referenceCharts(reference, run.columns, history).map(({ chart, accuracy }) => ({
    chart,
    caption: `Relative L2 error: ${formatPercent(accuracy!.error ?? NaN)}`,
  }))
  return html`<h2>Against the reference</h2>
    <p>${reference.source}.</p>
    ${await charts(shown)}`
}

async function convergenceSection(run: RunDetail, history: History): Promise<Html> {
  const { statistics, step, seconds, model } = run
  const perStep = (count: number): string =>
    `${formatCount(count)}, or ${formatValue(count / Math.max(1, statistics!.steps))} a step`
  const rows = Object.entries({
    'Steps taken': `${formatCount(statistics?.steps ?? step)} in ${formatClock(seconds)}`,
    Tolerance: `${formatValue(model.solver.tolerance)} of each step's first residual`,
    ...(statistics && {
      'Newton iterations': perStep(statistics.newtonIterations),
      'Linear iterations': perStep(statistics.linearIterations),
      'Steps that were halved': formatCount(statistics.halvings),
    }),
  }).map(([label, value]) => ({ label, value }))
  const bySteps = new Map([...history, ['time', [...history.get('time')!.keys()]]])
  const shown = groupCharts('solver', run.columns, bySteps).map(({ chart }) => ({
    chart: { ...chart, x: { label: 'Step', unit: '' } },
  }))
  return html`<h2>Convergence</h2>
    ${facts(rows)}${await charts(shown)}`
}

async function energySection(run: RunDetail, history: History): Promise<Html> {
  const columns = run.columns.filter(({ group, unit }) => group === 'energy' && unit)
  const rows = columns.map(({ name, label, unit }) => ({
    label,
    value: formatQuantity(history.get(name)!.at(-1)!, unit),
  }))
  const share = stabilizationShare({ history })
  return html`<h2>Energy balance</h2>
    <p>
      The stabilization holds up to ${formatPercent(100 * share)} of the energy. The table is for the end of the run.
    </p>
    ${facts(rows)} ${await charts(stageCharts(run, history, ['energy'], columns))}`
}

export async function resultSections(store: Store, run: RunDetail): Promise<Html> {
  if (run.rows < 2)
    return html`<h2>Results</h2>
      <p>The run has not finished a step.</p>`
  const history = readHistory(store, run)
  const share = stabilizationShare({ history })
  const warning = `The stabilization holds up to ${formatPercent(100 * share)} of the energy, so G is shaping these results. Refine the lattice, or lower G.`
  const isLayered = new Set(run.model.regions.flatMap(({ material }) => material ?? [])).size > 1
  const blended =
    'This run is from release 0.1.0, which blended the soils where they meet. Its results can be far off: run the model again.'
  return html`<h2>Fields</h2>
    ${run.scheme === 1 && isLayered && html`<p class="warning">${blended}</p>`}
    ${share > MOST_SHARE && html`<p class="warning">${warning}</p>`} ${await fieldPictures(store, run)}
    ${await measuredSections(run, history)} ${await referenceSection(store, run, history)}
    ${await convergenceSection(run, history)} ${await energySection(run, history)}`
}
