import { join } from 'node:path'
import { RUN_FILE_ENDING } from '../../runs/packed/records.ts'

/**
 * The files of one task, in the folder that it shares with the login node. No other task touches them. `earlier` has
 * the results that a run held before the task computed it again from its start.
 */
export function taskFiles(folder: string, number: number): Record<'run' | 'earlier' | 'progress' | 'log', string> {
  const named = (ending: string): string => join(folder, `${number}.${ending}`)
  const [run, earlier] = [named(RUN_FILE_ENDING), named(`earlier.${RUN_FILE_ENDING}`)]
  return { run, earlier, progress: named('step'), log: named('log') }
}
