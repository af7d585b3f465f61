import { availableParallelism } from 'node:os'
import { parseModel } from '../../src-solver/model/parse.ts'
import { ModelError } from '../../src-solver/model/problems.ts'
import type { ModelFile } from '../../src-solver/model/schema.ts'
import type { Mesh, SolverEvent, Statistics } from '../../src-solver/protocol.ts'
import { launch } from '../../src-solver/threads/launch.ts'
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

const ENTRY = new URL('../../src-solver/process.ts', import.meta.url).href

/** Runs a model to its end on the solver's threads, and keeps all its results in memory. */
export function solve(file: ModelFile): Promise<Solution> {
  const { promise, resolve, reject } = Promise.withResolvers<Solution>()
  const frames: Solution['frames'] = []
  let started: Extract<SolverEvent, { type: 'started' }>
  let columns: number[][]
  function onEvent(event: SolverEvent): void {
    if (event.type === 'started') [started, columns] = [event, event.columns.map(() => [])]
    else if (event.type === 'rows') event.values.forEach((value, i) => columns[i % columns.length].push(value))
    else if (event.type === 'frame') {
      frames.push(event)
      launched.acknowledgeFrame()
    } else if (event.type === 'refused') reject(new ModelError(event.problems))
    else if (event.type === 'ended' && event.status === 'done') {
      const history = Object.fromEntries(started.columns.map(({ name }, i) => [name, columns[i]]))
      resolve({ history, frames, mesh: started.mesh, statistics: event.statistics })
    } else if (event.type === 'ended') reject(new Error(event.message))
  }
  const launched = launch({ model: parseModel(file), entry: ENTRY, threads: availableParallelism(), onEvent })
  return promise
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
