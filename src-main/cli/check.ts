import { formatNumber } from '../../src-solver/values/problems.ts'
import type { CheckResult } from '../shared/api/types.ts'
import { readModelFile } from '../formats/model-file.ts'
import { parseSettings } from '../formats/overrides.ts'
import { folderOf } from '../formats/resolve/folder.ts'
import { checkModel, type CheckedModel } from '../runs/check.ts'
import { plannedSteps } from '../shared/summaries/steps.ts'
import type { Shell } from '../system/shell.ts'
import { formatCount } from '../shared/text/numbers.ts'
import { sayAdvice } from './output/advice.ts'
import { printable, say } from './output/terminal.ts'

export function checkFile(
  shell: Shell,
  path: string,
  settings: string[],
  allowOutside?: boolean,
): Promise<CheckedModel> {
  return checkModel(
    shell,
    { model: readModelFile(path), overrides: parseSettings(settings) },
    folderOf(path, allowOutside, say),
  )
}

export function describeModel({ model, size }: CheckResult): string {
  const [points, unknowns] = [size.points, size.unknowns].map(formatCount)
  const work = `${points} points, ${unknowns} unknowns, ${plannedSteps(model, size)} to ${formatNumber(size.duration)} s`
  return `${printable(model.name)}: ${work}`
}

export async function checkCommand(
  shell: Shell,
  path: string,
  settings: string[],
  allowOutside?: boolean,
): Promise<void> {
  const checked = await checkFile(shell, path, settings, allowOutside)
  say(describeModel(checked))
  sayAdvice(checked.model)
  say('The model is valid.')
}
