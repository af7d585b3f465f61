/** A field along a line at several times. */
import { leastIndex, range } from 'd3-array'
import { refuse } from '../../../src-solver/values/problems.ts'
import type { FrameInfo, RunDetail } from '../../shared/api/types.ts'
import type { Series } from '../../shared/charts/chart.ts'
import type { Quantity } from '../../shared/fields/quantity.ts'
import { distanceChart } from '../../shared/findings/along-line.ts'
import { onlyNote, type Findings, type IsochronesRequest, type Line } from '../../shared/findings/findings.ts'
import { axisOf, cleanSamples } from '../../shared/findings/samples.ts'
import { stretchesOf } from '../../shared/findings/stretches.ts'
import { nearestFrame } from '../../shared/histories/clock.ts'
import { describeTime, stageSpan } from '../../shared/histories/stages.ts'
import { formatQuantity } from '../../shared/text/units.ts'
import { checkStage } from './checks.ts'
import type { RunReader } from './reader.ts'
import { profile } from './samples.ts'

const USUAL_CURVES = 6

/** The frames nearest to `times`, which count from the start of `stage`. */
export function framesAt(run: RunDetail, times: number[], stage?: number): FrameInfo[] {
  const [start, end] = stageSpan(run.model, stage)
  const late = times.find((time) => time > (end - start) * (1 + 1e-3))
  if (late !== undefined) {
    const [asked, most] = [late, end - start].map((time) => formatQuantity(time, 's'))
    refuse('times', `${asked} is after the end of the ${stage === undefined ? 'run' : 'stage'}, at ${most}`)
  }
  return [...new Set(times.toSorted((a, b) => a - b).map((time) => run.frames[nearestFrame(run.frames, start + time)]))]
}

/** A few of `frames`, with the first and the last, at even steps of `progress`; by default of their count. */
export function spread(frames: FrameInfo[], progress: number[] = range(frames.length)): FrameInfo[] {
  if (frames.length <= USUAL_CURVES) return frames
  const [first, last] = [progress[0], progress.at(-1)!]
  const between = range(1, USUAL_CURVES - 1).map((step) => first + (step * (last - first)) / (USUAL_CURVES - 1))
  const places = [
    0,
    ...between.map((aim) => leastIndex(progress, (value) => Math.abs(value - aim))!),
    frames.length - 1,
  ]
  return frames.filter((_, place) => places.includes(place))
}

/** Against the distance along the line. A frame in which the line meets no soil has no curve. */
export async function curvesAlong(
  reader: RunReader,
  quantity: Quantity,
  line: Line,
  frames: FrameInfo[],
): Promise<Series[]> {
  const { model } = reader.run
  const meetsSoil = reader.perLattice((lattice) => stretchesOf(lattice, line).length > 0)
  const met = frames.filter(({ index }) => meetsSoil(index))
  // With no soil in any, the profile says what is wrong.
  const curves: Series[] = []
  for (const { index, time, stage } of met.length > 0 ? met : frames) {
    const samples = await cleanSamples(model, quantity, (asked) => profile(reader, index, asked, line.from, line.to))
    curves.push({ name: describeTime(model, time, stage), ...samples })
  }
  return curves
}

export async function isochronesOf(
  reader: RunReader,
  { quantity, line, stage, times }: IsochronesRequest,
): Promise<Findings> {
  const { run } = reader
  reader.checkQuantity(quantity)
  for (const end of [line.from, line.to]) reader.checkPlace(end)
  checkStage(run, stage)
  const ofStage = run.frames.filter((frame) => stage === undefined || frame.stage === stage)
  if (ofStage.length === 0) return onlyNote('The run has no frame of this stage.')
  const series = await curvesAlong(reader, quantity, line, times ? framesAt(run, times, stage) : spread(ofStage))
  const axis = axisOf(quantity)
  return { charts: [{ id: axis.label, chart: distanceChart(axis, line, series) }], figures: [], notes: [] }
}
