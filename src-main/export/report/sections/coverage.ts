/** Which of a run's stages and steps its key results cover. */
import { range } from 'd3-array'
import { inStage } from '../../../shared/histories/stages.ts'
import { envelopeOf } from '../../../store/readers/envelope.ts'
import { stageTitle } from '../finding.ts'
import type { Member } from '../subject.ts'

/** The first frame is only the state at the start. */
export const hasFrames = ({ frames }: Member['run'], stage: number): boolean =>
  frames.slice(1).some((frame) => frame.stage === stage)

export const stagesReached = ({ run: { model }, history }: Member): number[] =>
  range(model.stages.length).filter((stage) => inStage(history, model, stage).get('time')!.length > 1)

/** The stages that share one zero of displacement. A first static stage that is then reset only set up the ground. */
export function spansOf(member: Member): number[][] {
  const { stages } = member.run.model
  const datumOf = (stage: number): number =>
    stages.findLastIndex((one, i) => i === 0 || (i <= stage && one.resetDisplacements))
  const spans = [...Map.groupBy(stagesReached(member), datumOf).values()]
  return spans.length > 1 && spans[1][0] === 1 && stages[0].type === 'static' ? spans.slice(1) : spans
}

/** What the key results leave out, in sentences. */
export async function caveatsOf(member: Member): Promise<string[]> {
  const { reader, run } = member
  const [[first], [datum] = []] = [stagesReached(member), ...spansOf(member)]
  const caveats =
    datum === first ? [] : [`Movements count from the start of “${stageTitle(run.model, datum!)}”, which resets them.`]
  if (!stagesReached(member).every((stage) => hasFrames(run, stage)))
    return [...caveats, 'Where the run stored no frames only the probes are read, so greater values may be missed.']
  const { isOfAllSteps } = await envelopeOf(reader, { field: 'displacement', component: 'y' })
  return isOfAllSteps
    ? caveats
    : [...caveats, 'Away from the probes only the stored frames are read, so peaks may be missed.']
}
