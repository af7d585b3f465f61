/** How a stored run's ground answers the shaking of its base. docs/charts.md defines each chart. */
import { greatest } from 'd3-array'
import { curveOf } from '../../../src-solver/model/curves.ts'
import { AXES, type Model } from '../../../src-solver/model/schema.ts'
import { shakingOf } from '../../../src-solver/model/shaking.ts'
import { refuse } from '../../../src-solver/values/problems.ts'
import { onlyNote, type Findings, type SiteRequest } from '../../shared/findings/findings.ts'
import { motionFindings, shakenAxes, type SiteMotion } from '../../shared/findings/site-motion.ts'
import { findVertical, middlePlan, planOf, requireVertical } from '../../shared/findings/stretches.ts'
import { withoutRoundOff, type History } from '../../shared/histories/histories.ts'
import { inStage } from '../../shared/histories/stages.ts'
import type { Lattice } from '../../shared/sampling/lattice.ts'
import { locate } from '../../shared/sampling/locate.ts'
import { formatValue } from '../../shared/text/numbers.ts'
import type { Store } from '../store.ts'
import { checkProbe, checkStage } from './checks.ts'
import { readHistory } from './history.ts'
import type { RunReader } from './reader.ts'
import { peakProfiles } from './site-profiles.ts'

type Shaking = NonNullable<ReturnType<typeof shakingOf>>

const USUAL_DAMPING = 0.05

interface Station {
  name: string
  place: number[]
  /** Zero within half a spacing of the surface. */
  depth: number
}

/** The probes that have soil around them: the shallowest first, and of those the highest. */
function stationsOf({ probes }: Model, lattice: Lattice): Station[] {
  const stations = Object.entries(probes).flatMap(([name, place]) => {
    if (locate(lattice, lattice.inSpacings(place)) < 0) return []
    const depth = (findVertical(lattice, planOf(place))?.from[1] ?? place[1]) - place[1]
    return { name, place, depth: depth > 0.501 * lattice.mesh.spacing ? depth : 0 }
  })
  return stations.sort((a, b) => a.depth - b.depth || b.place[1] - a.place[1])
}

/** A run of an earlier release has no column for it, but its model may give it. */
function inputOf(model: Model, shaking: Shaking, axis: (typeof AXES)[number], history: History): SiteMotion['input'] {
  const curve = curveOf(model, shaking)
  const given = ['acceleration', 'compliant'].includes(shaking.type)
    ? history.get('time')!.map((time) => (shaking[axis] ?? 0) * curve(time)[0])
    : undefined
  const acceleration = history.get(`${shaking.on}.inputA${axis}`) ?? given
  if (!acceleration?.some(Boolean)) return undefined
  return { name: shaking.type === 'compliant' ? 'Input (outcrop)' : 'Input (base)', acceleration }
}

function outputOf({ name, depth }: Station, axis: string, history: History, isReset: boolean): SiteMotion['output'] {
  const moved = history.get(`${name}.urel${axis}`)
  return {
    place: depth > 0 ? name : undefined,
    name: depth > 0 ? `${name}, ${formatValue(depth)} m deep` : /^surface$/i.test(name) ? name : `Surface (${name})`,
    acceleration: history.get(`${name}.a${axis}`)!,
    // The first row is the state that the stage starts from.
    displacement: moved?.map((value, row) => (isReset && row > 0 ? value : value - moved[0])),
    velocity: history.get(`${name}.vrel${axis}`),
  }
}

function lackOf(station: Station | undefined, isChosen: boolean): string[] {
  const remedy = 'Put a probe on the surface and run again for its spectrum and amplification.'
  if (!station) return [`The model has no probe in the soil. ${remedy}`]
  return station.depth > 0 && !isChosen ? [`No probe is on the surface, so ${station.name} stands in. ${remedy}`] : []
}

export async function siteResponseOf(store: Store, reader: RunReader, request: SiteRequest = {}): Promise<Findings> {
  const { run, mesh } = reader
  const { model } = run
  checkStage(run, request.stage)
  const stage = request.stage ?? model.stages.findLastIndex((candidate) => shakingOf(model, candidate))
  if (stage < 0) refuse('', `Run ${run.id} has no stage that shakes its base.`)
  const shaking = shakingOf(model, model.stages[stage]) ?? refuse('stage', `stage ${stage + 1} does not shake the base`)
  const axes = AXES.slice(0, mesh.dimension)
  const axis = request.axis ?? shakenAxes(model, stage)[0]
  if (!axes.includes(axis)) refuse('axis', `a plane run has no axis ${axis}`)
  checkProbe(run, request.probe)
  const last = greatest(
    run.frames.filter((frame) => frame.stage === stage),
    ({ time }) => time,
  )
  if (!last) return onlyNote('The run has not come to the shaking.')

  const lattice = reader.lattice(last.index)
  const station = stationsOf(model, lattice).find(({ name }) => (request.probe ?? name) === name)
  if (request.probe !== undefined && !station) refuse('probe', `${request.probe} has no soil around it in this stage`)
  const ofStation = ['a', 'urel', 'vrel'].flatMap((key) => axes.map((along) => `${station?.name}.${key}${along}`))
  const stored = readHistory(store, run, [`${shaking.on}.inputA${axis}`, ...ofStation])
  const history = withoutRoundOff(inStage(stored, model, stage), run)
  const input = inputOf(model, shaking, axis, history)
  const output = station && outputOf(station, axis, history, model.stages[stage].resetDisplacements)
  const motion = motionFindings({ time: history.get('time')!, input, output }, request.damping ?? USUAL_DAMPING)

  const ofProbe = station && findVertical(lattice, planOf(station.place))
  const line = (!request.vertical && ofProbe) || requireVertical(lattice, request.vertical ?? middlePlan(lattice))
  const profiles = await peakProfiles(reader, stage, axis, line)
  return {
    charts: [...motion.charts, ...profiles.charts],
    vertical: planOf(line.from),
    figures: [...motion.figures, ...profiles.figures],
    notes: [
      ...lackOf(station, request.probe !== undefined),
      ...(input ? [] : [`The run has no input acceleration along ${axis}, so it has no amplification.`]),
      ...motion.notes,
      ...profiles.notes,
    ],
  }
}
