/** Refusals of what a request names and its run lacks. */
import { refuse } from '../../../src-solver/values/problems.ts'
import { suggest } from '../../../src-solver/values/suggest.ts'
import type { RunDetail } from '../../shared/api/types.ts'

export function checkStage({ id, model }: RunDetail, stage?: number): void {
  const { length } = model.stages
  if (stage !== undefined && stage >= length) refuse('stage', `run ${id} has no stage ${stage + 1}; it has ${length}`)
}

export function checkProbe({ id, model }: RunDetail, probe?: string): void {
  const names = Object.keys(model.probes)
  if (probe === undefined || names.includes(probe)) return
  refuse('probe', `run ${id} has no probe "${probe}"${names.length > 0 ? `; ${suggest(probe, names)}` : ''}`)
}
