/** Isochrones, the degree of consolidation, t50 and t90 of a stored run. docs/charts.md defines them. */
import { greatest, maxIndex } from 'd3-array'
import { refuse } from '../../../src-solver/values/problems.ts'
import type { FrameInfo } from '../../shared/api/types.ts'
import type { Curve } from '../../shared/charts/relative-error.ts'
import { depthChart } from '../../shared/findings/along-line.ts'
import { change, consolidationFindings, type Watched } from '../../shared/findings/consolidation.ts'
import { overRest, ROUNDING, settlementOver } from '../../shared/findings/degree.ts'
import { onlyNote, type ConsolidationRequest, type Findings, type Line } from '../../shared/findings/findings.ts'
import { finalExcess, lastConsolidation, restOf, type Rest } from '../../shared/findings/loading.ts'
import {
  describePlan,
  findVertical,
  lengthOf,
  middlePlan,
  planOf,
  requireVertical,
} from '../../shared/findings/stretches.ts'
import { withoutRoundOff } from '../../shared/histories/histories.ts'
import type { Store } from '../store.ts'
import { checkProbe, checkStage } from './checks.ts'
import { dissipationOf, excessField } from './dissipation.ts'
import { readHistory } from './history.ts'
import { curvesAlong, framesAt, spread } from './isochrones.ts'
import type { RunReader } from './reader.ts'
import { probe as probeFrames } from './samples.ts'

/** The rest's frames, after the one that it starts from. */
function framesOf({ run }: RunReader, stage: number, { start }: Rest): FrameInfo[] {
  const frames = run.frames.filter((frame) => frame.stage <= stage)
  return frames.slice(
    Math.max(
      frames.findLastIndex(({ time }) => time <= start * (1 + ROUNDING)),
      0,
    ),
  )
}

/** Through the soil that has most excess pore pressure, and of that the nearest to the middle. */
function mostLoaded(reader: RunReader, frames: FrameInfo[]): number[] {
  const { index } = frames[1] ?? frames[0]
  const [lattice, excess] = [reader.lattice(index), reader.field(index, excessField(reader)).map(Math.abs)]
  const least = 0.99 * excess[maxIndex(excess)]
  return middlePlan(
    lattice,
    lattice.points.filter((point) => excess[point] >= least),
  )
}

async function surfaceSettlement(reader: RunReader, { from }: Line, rest: Rest): Promise<Watched> {
  const { x, y } = await probeFrames(reader, { field: 'displacement', component: 'y' }, from)
  return { name: 'the surface', curve: settlementOver({ time: x, values: y.map((value) => value ?? 0) }, rest) }
}

/** Of `probes`, the one that settles most and the one whose pore pressure falls most. */
function watchedProbes(store: Store, reader: RunReader, probes: string[], rest: Rest): (Watched | undefined)[] {
  const pressure = excessField(reader) === 'pore_pressure' ? 'p' : 'excess'
  const names = probes.flatMap((name) => ['ux', 'uy', 'uz', pressure].map((key) => `${name}.${key}`))
  const history = withoutRoundOff(readHistory(store, reader.run, names), reader.run)
  return ['uy', pressure].map((key) => {
    const all = probes.map((name) => {
      const stored = { time: history.get('time')!, values: history.get(`${name}.${key}`)! }
      return { name, curve: key === 'uy' ? settlementOver(stored, rest) : overRest(stored, rest, true) }
    })
    return greatest(all, ({ curve }) => change(curve))
  })
}

/** From the end of loading, at even steps of the degree of consolidation. */
function usualFrames(frames: FrameInfo[], { start, isSudden }: Rest, { values }: Curve): FrameInfo[] | undefined {
  const loaded = frames.slice(isSudden || frames[0].time < start * (1 - ROUNDING) ? 1 : 0)
  if (loaded.length < 2) return undefined
  return spread(loaded, values.some((degree) => degree > 0.1) ? values.slice(-loaded.length) : undefined)
}

export async function consolidationOf(
  store: Store,
  reader: RunReader,
  request: ConsolidationRequest = {},
): Promise<Findings> {
  const { run } = reader
  const { model } = run
  checkStage(run, request.stage)
  const stage = request.stage ?? lastConsolidation(model)
  if (stage < 0) refuse('', `Run ${run.id} has no consolidation stage.`)
  if (model.stages[stage].type !== 'consolidation') refuse('stage', `stage ${stage + 1} is not one of consolidation`)
  checkProbe(run, request.probe)
  const ofStage = run.frames.filter((frame) => frame.stage === stage)
  if (ofStage.length === 0) return onlyNote('The run has not come to this stage.')

  const rest = restOf(model, stage)
  const frames = framesOf(reader, stage, rest)
  const probes = request.probe === undefined ? Object.keys(model.probes) : [request.probe]
  const [settling, piezometer] = watchedProbes(store, reader, probes, rest)
  const lattice = reader.lattice(ofStage.at(-1)!.index)
  const ofProbe = settling && planOf(model.probes[settling.name])
  const vertical =
    request.vertical ?? (ofProbe && findVertical(lattice, ofProbe) ? ofProbe : mostLoaded(reader, frames))
  const line = requireVertical(lattice, vertical)

  const { degree, initial } = await dissipationOf(reader, stage, rest, frames)
  const isOfProbe = settling && (change(settling.curve) > 0 || request.probe !== undefined)
  const settlement = isOfProbe ? settling : await surfaceSettlement(reader, line, rest)
  const final = finalExcess(model, stage)
  const found = consolidationFindings({ model, rest, degree, initial, settlement, piezometer, final })

  const chosen = request.times
    ? framesAt(run, request.times, stage)
    : (usualFrames(frames, rest, degree) ?? spread(ofStage))
  const series = await curvesAlong(reader, { field: excessField(reader), component: '' }, line, chosen)
  const chart = depthChart({ label: 'Excess pore pressure', unit: 'Pa' }, lengthOf(line), series)
  const title = `Isochrones at ${describePlan(vertical)}`
  return {
    ...found,
    vertical,
    charts: [{ id: 'isochrones', section: 'Isochrones', chart: { ...chart, title } }, ...found.charts],
  }
}
