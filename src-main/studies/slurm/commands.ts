/** Slurm's own commands. Each gets its arguments as a list, so no text passes through a shell. */
import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import { codeOf, messageOf } from '../../errors.ts'

const TIMEOUT_MS = 60_000

/** Slurm refused, or could not be asked. */
export class SlurmError extends Error {
  /** Whether asking again is of no use. */
  get isLasting(): boolean {
    return codeOf(this.cause) === 'ENOENT'
  }
}

export const jobName = (study: string): string => `periporo-${study}`

export async function slurm(command: 'sbatch' | 'squeue' | 'scancel' | 'scontrol', args: string[]): Promise<string> {
  // A user's default filters would hide tasks, which would then count as ended.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(SQUEUE|SCANCEL)_/.test(name)))
  try {
    return (await promisify(execFile)(command, args, { env, timeout: TIMEOUT_MS })).stdout
  } catch (cause) {
    const { stderr, killed } = cause as { stderr?: string; killed?: boolean }
    if (codeOf(cause) === 'ENOENT')
      throw new SlurmError(`${command} is not on the PATH; use a login node of the cluster.`, { cause })
    throw new SlurmError(
      killed ? `${command} gave no answer in ${TIMEOUT_MS / 1000} s.` : stderr?.trim() || messageOf(cause),
      { cause },
    )
  }
}

/** The tasks of a study that have not ended, each with whether it is running. This needs no accounting database. */
export async function liveTasks(study: string): Promise<Map<string, boolean>> {
  const lines = await slurm('squeue', ['--noheader', '--all', '--array', `--name=${jobName(study)}`, '--format=%i %T'])
  return new Map(
    Array.from(lines.matchAll(/^(\d+_\d+) (\w+)/gm), ([, id, state]) => [
      id,
      ['RUNNING', 'COMPLETING'].includes(state),
    ]),
  )
}

export async function cancelJobs(study: string, tasks: string[]): Promise<void> {
  const arrays = new Set(tasks.map((id) => id.split('_')[0]))
  // The name guards against an id that Slurm has since given to another job.
  if (arrays.size > 0) await slurm('scancel', ['--quiet', `--name=${jobName(study)}`, ...arrays])
}
