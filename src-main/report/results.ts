/** The part of a report that says what came out, and how far to trust it. */
import { max, maxIndex } from 'd3-array'
import { html } from 'hono/html'
import { availableFields, FIELDS } from '../../src-solver/model/fields.ts'
import type { Column } from '../../src-solver/protocol.ts'
import type { RunDetail } from '../api/types.ts'
import { compareRun } from '../examples/reference.ts'
import type { Chart } from '../figures/chart.ts'
import { fieldFigureSchema, pageSchema } from '../figures/figure.ts'
import {
  columnTitle,
  groupCharts,
  MOST_SHARE,
  noiseFloors,
  stabilizationShare,
  referenceCharts,
  type ChartGroup,
  type History,
} from '../figures/histories.ts'
import { formatClock, formatCount, formatPercent, formatValue } from '../figures/numbers.ts'
import { MAGNITUDE } from '../figures/quantity.ts'
import { describeTime, inStage, stageAt } from '../figures/stages.ts'
import { formatQuantity } from '../figures/units.ts'
import { printFields } from '../print/fields.ts'
import { readHistory } from '../results/history.ts'
import { RunReader } from '../results/reader.ts'
import type { Store } from '../store/store.ts'
import { charts, facts, picture, table, type Html } from './html.ts'

const FIELD_PAGE = pageSchema.parse({ width: 190, dpi: 150, fontSize: 8 })
const MOST_PANELS = 6
/** More curves than this make no chart that can be read. The table has them all. */
const MOST_OWNERS = 6
const CHARTED = /\.(u[xyz]|ax|p|shear|F[xyz])$/

/** The end of each stage, or four moments of a run that has one stage. */
function framesToShow({ frames }: RunDetail): number[] {
  const ends = frames.filter(({ stage }, i) => frames[i + 1]?.stage !== stage).map(({ index }) => index)
  if (ends.length > 1) return ends.slice(-MOST_PANELS)
  return [...new Set([1, 2, 3, 4].map((quarter) => Math.ceil((quarter * ends[0]) / 4)))]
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

function aboveNoise(columns: Column[], history: History): Column[] {
  const peakOf = ({ name }: Column): number => max(history.get(name)!, Math.abs)!
  const floorOf = noiseFloors(columns, peakOf)
  return columns.filter((column) => peakOf(column) > floorOf(column))
}

/**
 * Stages of seconds and of years cannot share a time axis, so each gets its own charts; a static one only where all are.
 * A stage's first row is left out after another stage, whose forces and rates it holds.
 */
function stageCharts(run: RunDetail, history: History, groups: ChartGroup[], columns: Column[]): { chart: Chart }[] {
  const { stages } = run.model
  return stages.flatMap(({ name, type }, i) => {
    const part = new Map(
      Array.from(inStage(history, run.model, i), ([key, values]) => [key, values.slice(i > 0 ? 1 : 0)]),
    )
    if (part.get('time')!.length < 2 || (type === 'static' && stages.some((other) => other.type !== type))) return []
    const live = aboveNoise(columns, part)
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
  const columns = aboveNoise(run.columns, history).filter(({ owner }) => owner)
  if (columns.length === 0) return html``
  const rows = columns.map((column) => {
    const values = history.get(column.name)!
    const row = maxIndex(values, Math.abs)
    const [peak, final] = [values[row], values.at(-1)!].map((value) => formatQuantity(value, column.unit))
    const time = history.get('time')![row]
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
    Steps: `${formatCount(statistics?.steps ?? step)} in ${formatClock(seconds)}`,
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
  const advice = share > MOST_SHARE ? ' G is shaping the answer: refine the lattice, or lower G.' : ''
  return html`<h2>Energy balance</h2>
    <p>
      The stabilization holds up to ${formatPercent(100 * share)} of the energy.${advice} The table is for the end of
      the run.
    </p>
    ${facts(rows)} ${await charts(stageCharts(run, history, ['energy'], columns))}`
}

export async function resultSections(store: Store, run: RunDetail): Promise<Html> {
  if (run.rows < 2)
    return html`<h2>Results</h2>
      <p>The run has not finished a step.</p>`
  const history = readHistory(store, run)
  return html`<h2>Fields</h2>
    ${await fieldPictures(store, run)} ${await measuredSections(run, history)}
    ${await referenceSection(store, run, history)} ${await convergenceSection(run, history)}
    ${await energySection(run, history)}`
}
