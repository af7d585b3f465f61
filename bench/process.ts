import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { closeSync, existsSync, openSync, readdirSync, readFileSync } from 'node:fs'

const SAMPLE_MS = 250

export interface Cost {
  seconds: number
  /** In bytes, of the process with all its descendants; undefined where there is no /proc. */
  peakMemory?: number
  /** Of all their threads together; likewise. */
  processorSeconds?: number
}

function readProcesses(): { pid: number; parent: number; peak: number }[] {
  const pids = readdirSync('/proc').filter((name) => /^\d+$/.test(name))
  return pids.flatMap((pid) => {
    try {
      const status = readFileSync(`/proc/${pid}/status`, 'utf8')
      const field = (name: string): number => Number(new RegExp(`^${name}:\\s*(\\d+)`, 'm').exec(status)?.[1] ?? 0)
      return { pid: Number(pid), parent: field('PPid'), peak: 1024 * Math.max(field('VmHWM'), field('VmRSS')) }
    } catch {
      // It ended since the listing.
      return []
    }
  })
}

/** The sum of each live process's own resident peak, so that a peak between two samples still counts. */
function treeMemory(root: number): number {
  const processes = readProcesses()
  const tree = processes.filter(({ pid }) => pid === root)
  for (const member of tree) tree.push(...processes.filter(({ parent }) => parent === member.pid))
  return tree.reduce((sum, { peak }) => sum + peak, 0)
}

/** The processor time of the children that this process has seen out, and theirs. Linux counts it in hundredths. */
function childSeconds(): number {
  const fields = readFileSync('/proc/self/stat', 'utf8').split(')').at(-1)!.trim().split(' ')
  return (Number(fields[13]) + Number(fields[14])) / 100
}

/** Runs a program from start to exit, with its standard error shown and its output in a file. A failure throws. */
export async function measure(program: string, args: string[], output?: string): Promise<Cost> {
  const hasProc = existsSync('/proc/self/status')
  const [startedAt, before] = [performance.now(), hasProc ? childSeconds() : 0]
  const file = output === undefined ? 'ignore' : openSync(output, 'w')
  const child = spawn(program, args, { stdio: ['ignore', file, 'inherit'] })
  if (file !== 'ignore') closeSync(file)
  let peakMemory: number | undefined
  const sampling = setInterval(() => {
    if (child.pid && hasProc) peakMemory = Math.max(peakMemory ?? 0, treeMemory(child.pid))
  }, SAMPLE_MS)
  const [status, signal] = await once(child, 'exit').finally(() => clearInterval(sampling))
  if (status !== 0) throw new Error(`it ended with ${signal ?? `status ${status}`}`)
  return {
    seconds: (performance.now() - startedAt) / 1000,
    peakMemory,
    processorSeconds: hasProc ? childSeconds() - before : undefined,
  }
}
