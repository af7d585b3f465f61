// Saving and restoring the state. Nothing in it depends on the number of threads, or on later stages.
import type { Recollection } from '../linear/predictor.ts'
import type { Progress } from './progress.ts'
import type { Sent } from './recorder.ts'
import { CHECKPOINT_VERSION, type Checkpoint } from '../protocol.ts'
import type { RunContext } from '../analysis/context.ts'
import type { Integrals } from '../analysis/energy.ts'
import type { Position, Stepper } from '../analysis/stepper.ts'
import type { StageOutput } from '../output/stage-output.ts'

export interface Scalars {
  progress: Progress
  sent: Sent
  /** Only within a stage. */
  position?: Position
  integrals?: Integrals
  recollection?: Recollection
  /** The names of the envelopes that are kept. */
  envelopes?: string[]
}

/** The stage under way. */
export interface Within {
  stepper: Stepper
  output: StageOutput
}

type Numbers = Float32Array | Float64Array

/** Splits arrays over the slots into their parts up to `end`, and their held parts where they have `facets`. */
function pieces({ domain }: RunContext, arrays: Record<string, Numbers>, end: number, facets = 0): [string, Numbers][] {
  const { stride, layout } = domain
  return Object.entries(arrays).flatMap(([name, array]) =>
    Array.from({ length: array.length / stride }, (_, i): [string, Numbers][] => [
      [`${name}.${i}`, array.subarray(i * stride, i * stride + end)],
      [`${name}.${i}.held`, array.subarray(i * stride + layout.heldStart, i * stride + layout.heldStart + facets)],
    ]).flat(),
  )
}

/** The arrays of a checkpoint, by name: within a stage if one is under way, else at the stage's end. */
function arraysOf(
  context: RunContext,
  stage: number,
  { envelopes = [] }: Scalars,
  within?: Within,
): [string, Numbers][] {
  const { domain, state, memory, plan } = context
  const { fields, dimension, layout } = domain
  const {
    records,
    width,
    springBulk,
    flowCompliance,
    gradientOffset,
    displacementDatum,
    strainDatum,
    referenceStress,
    lastBalance,
  } = memory
  const facets = plan!.stages[stage].wet.facets.length
  // Later stages may add companions, which must not change the size of what is saved.
  const end = Math.max(...plan!.stages[stage].schemes.map((scheme) => scheme.end))
  const motion = {
    value: domain.view(state.now.value, fields.length),
    rate: domain.view(state.now.rate, fields.length),
    acceleration: domain.view(state.now.acceleration, dimension),
    rateLag: domain.view(state.lag.rate, fields.length),
    accelerationLag: domain.view(state.lag.acceleration, dimension),
  }
  const gradient = domain.view(state.gradient.address, fields.length * dimension)
  const bounds = Object.entries(within?.output.arrays ?? {}).filter(([name]) => envelopes.includes(name))
  const own = within
    ? [...pieces(context, within.stepper.arrays, end, facets), ...pieces(context, Object.fromEntries(bounds), end)]
    : pieces(
        context,
        {
          gradient,
          gradientOffset,
          displacementDatum,
          strainDatum,
          referenceStress,
          lastBalance,
          springBulk,
        },
        end,
      )
  return [
    ...pieces(context, motion, end, facets),
    ...pieces(context, { flowCompliance }, end),
    ['records', records.subarray(0, width * layout.grid.size)],
    ...own,
  ]
}

const bytesOf = (array: Numbers): Uint8Array => new Uint8Array(array.buffer, array.byteOffset, array.byteLength)

/** The leader calls this while the others wait. Arrays that are all zero are left out. */
export function saveCheckpoint(context: RunContext, progress: Progress, sent: Sent, within?: Within): Checkpoint {
  const stepper = within?.stepper
  const stage = stepper ? progress.stage : progress.stage - 1
  const scalars: Scalars = {
    progress,
    sent,
    position: stepper?.position,
    integrals: stepper?.meter.last,
    recollection: stepper?.solver.newton.predictor?.recollection,
    envelopes: within && Object.keys(within.output.arrays),
  }
  const arrays = arraysOf(context, stage, scalars, within).filter(([, array]) => array.some((value) => value !== 0))
  return {
    version: CHECKPOINT_VERSION,
    kind: stepper ? 'within-stage' : 'stage-end',
    stage,
    time: sent.rowTime,
    step: progress.stepsBefore + (stepper?.position.step ?? 0),
    rows: sent.rows,
    frames: sent.frames,
    scalars: JSON.stringify(scalars),
    arrays: Object.fromEntries(arrays.map(([name, array]) => [name, bytesOf(array).slice()])),
  }
}

/** The leader calls this while the others wait. Within a stage, that stage must have been set up already. */
export function restoreCheckpoint(
  context: RunContext,
  { version, stage, arrays, scalars }: Checkpoint,
  within?: Within,
): Scalars {
  if (version !== CHECKPOINT_VERSION)
    throw new Error(`the checkpoint has version ${version}, and this release reads ${CHECKPOINT_VERSION}`)
  const restored = JSON.parse(scalars) as Scalars
  for (const [name, array] of arraysOf(context, stage, restored, within)) {
    const saved = arrays[name]
    if (saved && saved.length !== array.byteLength)
      throw new Error(`the checkpoint does not fit the model: its "${name}" has another size`)
    if (saved) bytesOf(array).set(saved)
    else array.fill(0)
  }
  return restored
}
