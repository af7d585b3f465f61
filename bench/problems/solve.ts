import { callSolver, type Started } from '../../src-main/runs/solver.ts'
import { defaultThreads } from '../../src-main/runs/threads.ts'
import { nodeShell } from '../../src-main/shells/browser/shell.ts'
import { parseModel } from '../../src-solver/model/parse.ts'
import { ModelError } from '../../src-solver/model/problems.ts'
import type { ModelFile } from '../../src-solver/model/schema.ts'
import type { Mesh, SolverEvent, Statistics } from '../../src-solver/protocol.ts'
import type { Measurement } from '../verification.ts'

/** A problem with a known answer. `npm run verify` measures it at full size, and the tests on a small lattice. */
export interface Problem {
  name: string
  measure(size: 'small' | 'full'): Promise<Measurement[]>
}

export interface Solution {
  history: Record<string, number[]>
  frames: Extract<SolverEvent, { type: 'frame' }>[]
  mesh: Mesh
  statistics: Statistics
}

/** Runs a model to its end in a solver process, and keeps all its results in memory. */
export async function solve(file: ModelFile): Promise<Solution> {
  const frames: Solution['frames'] = []
  let started!: Started
  let columns: number[][]
  const solver = callSolver(
    nodeShell(),
    { type: 'run', model: parseModel(file), threads: defaultThreads() },
    (event) => {
      if (event.type === 'started') [started, columns] = [event, event.columns.map(() => [])]
      else if (event.type === 'rows') event.values.forEach((value, i) => columns[i % columns.length].push(value))
      else if (event.type === 'frame') {
        frames.push(event)
        solver.send({ type: 'stored' })
      }
    },
  )
  const answer = await solver.answer
  if (answer.type === 'refused') throw new ModelError(answer.problems)
  if (answer.type !== 'ended' || answer.status !== 'done') throw new Error('message' in answer ? answer.message : '')
  const history = Object.fromEntries(started.columns.map(({ name }, i) => [name, columns[i]]))
  return { history, frames, mesh: started.mesh, statistics: answer.statistics }
}

export const largest = (values: Iterable<number>): number =>
  [...values].reduce((most, value) => Math.max(most, Math.abs(value)), 0)

export function percent(quantity: string, share: number, limit: number): Measurement {
  return { quantity, error: 100 * Math.abs(share), limit, unit: '%' }
}

/** The relative L2 error. */
export function relativeError(actual: number[], expected: number[]): number {
  const norm = (values: number[]): number => Math.sqrt(values.reduce((sum, value) => sum + value * value, 0))
  return norm(actual.map((value, i) => value - expected[i])) / norm(expected)
}

/** A column's relative L2 error against a function of time, over the rows after the first. */
export function errorOver({ history }: Solution, column: string, exact: (time: number) => number): number {
  return relativeError(history[column].slice(1), history.time.slice(1).map(exact))
}
