import type { Model, ModelFile } from '../../src-solver/model/schema.ts'
import type { Measurement } from '../verification.ts'
import { solve, type Problem, type Solution } from './solve.ts'

export type Order = Model['lattice']['order']

/** A problem that is measured once at each order of the lattice. */
export interface OrderedProblem extends Omit<Problem, 'measure'> {
  measure(size: 'small' | 'full', order: Order): Promise<Measurement[]>
}

/** The problem under its own name at order 2, and as NAME-order-4. */
export function atBothOrders({ name, reference, measure }: OrderedProblem): Problem[] {
  return [
    { name, reference, measure: (size) => measure(size, 2) },
    { name: `${name}-order-4`, reference: `As \`${name}\`, at order 4.`, measure: (size) => measure(size, 4) },
  ]
}

export const solveAt = (order: Order, file: ModelFile): Promise<Solution> =>
  solve({ ...file, lattice: { ...file.lattice, order } })
