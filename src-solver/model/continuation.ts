import { regionStates } from './construction.ts'
import type { Problem } from '../values/problems.ts'
import { stepCount } from './frame-times.ts'
import type { Model, Stage } from './schema.ts'

/** What the state of the soil rests on. */
const FOUNDATIONS = [
  'analysis',
  'kinematics',
  'lattice',
  'fluid',
  'gravity',
  'waterTable',
  'materials',
  'regions',
  'initial',
] as const

/** Names and colours are labels, which may change. */
const physics = (value: unknown): string =>
  JSON.stringify(value, (key, entry) =>
    ['name', 'colour'].includes(key) && typeof entry === 'string' ? undefined : entry,
  )

/** A stage with the boundaries and curves that it uses, and the ground that it acts on. */
function inFull(model: Model, index: number, stage: Partial<Stage> = {}): string {
  const { conditions } = model.stages[index]
  const used = conditions.map((c) => [model.boundaries[c.on], 'curve' in c && c.curve ? model.curves[c.curve] : null])
  return physics([{ ...model.stages[index], ...stage }, used, regionStates(model, index)])
}

/** Why a stage cannot be lengthened once it has ended, if it cannot. */
export function whyNotLonger(stage: Stage): string | undefined {
  if (stage.type === 'static' || (stage.type === 'consolidation' && stage.place.length + stage.dig.length > 0))
    return 'it spreads its load over its duration'
  if (stage.adaptive) return 'its steps depend on its duration'
  return Math.abs(stepCount(stage) - stage.duration / stage.timeStep) > 1e-6
    ? 'it ended with a shortened step'
    : undefined
}

/**
 * Why `next` cannot go on from the end of a stage of a run of `earlier`. With `lengthening` it goes on within that
 * stage, whose duration must then be longer.
 */
export function findContinuationProblems(earlier: Model, next: Model, stage: number, lengthening = false): Problem[] {
  const message = 'differs from the earlier run, whose state rests on it; undo the change, or start from the beginning'
  const problems: Problem[] = FOUNDATIONS.filter((key) => physics(earlier[key]) !== physics(next[key])).map((path) => ({
    path,
    message,
  }))
  if (problems.length > 0) return problems
  if (next.stages.length <= stage + (lengthening ? 0 : 1))
    return [{ path: 'stages', message: `has nothing to run after stage ${stage}; add a stage` }]
  for (let index = 0; index <= stage; index++) {
    const ignored = lengthening && index === stage ? { duration: 0 } : {}
    if (inFull(earlier, index, ignored) !== inFull(next, index, ignored))
      problems.push({ path: `stages.${index}`, message })
  }
  if (!lengthening) return problems
  const reason =
    next.stages[stage].duration > earlier.stages[stage].duration
      ? whyNotLonger(earlier.stages[stage])
      : 'this is no longer than it was'
  return reason
    ? [
        ...problems,
        { path: `stages.${stage}.duration`, message: `cannot be lengthened, since ${reason}; add a stage instead` },
      ]
    : problems
}
