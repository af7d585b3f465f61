import { join } from 'node:path'
import { RUN_FILE_ENDING } from '../../runs/packed/records.ts'

/** The files of one task, in the folder that it shares with the login node. No other task touches them. */
export function taskFiles(folder: string, number: number): Record<'run' | 'progress' | 'log', string> {
  const named = (ending: string): string => join(folder, `${number}.${ending}`)
  return { run: named(RUN_FILE_ENDING), progress: named('step'), log: named('log') }
}
