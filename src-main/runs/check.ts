import { asWritten } from '../../src-solver/model/boreholes/layers.ts'
import { parseModel } from '../../src-solver/model/parse.ts'
import { ModelError } from '../../src-solver/values/problems.ts'
import type { CheckRequest, CheckResult } from '../shared/api/types.ts'
import type { ModelFolder } from '../formats/resolve/folder.ts'
import { resolveFiles } from '../formats/resolve/resolve.ts'
import type { Shell } from '../system/shell.ts'
import { callSolver } from './solver.ts'

export interface CheckedModel extends CheckResult {
  /** The model in the user's own units, with the overrides and the data of its files. */
  written: unknown
}

/** Throws a `ModelError` unless the model can run. Laying the lattice is heavy, so a solver process does that part. */
export async function checkModel(shell: Shell, request: CheckRequest, folder?: ModelFolder): Promise<CheckedModel> {
  const written = resolveFiles(request.model, folder, request.overrides)
  const model = parseModel(written)
  const answer = await callSolver(shell, { type: 'check', model }).answer
  if (answer.type === 'refused') throw new ModelError(asWritten(answer.problems, model, written))
  if (answer.type === 'ended') throw new Error(answer.message ?? 'The solver could not check the model.')
  return { model, written, size: answer.size }
}
