// The references are the exact u-p solutions, by Laplace inversion; the limits are those of docs/verification.md.
import { expect, test } from 'vitest'
import { run } from '../solver/support.ts'
import { errorsAgainst, planeColumn } from './examples.ts'

// The pressure changes within half a metre of the drain, so on coarser lattices the order is not yet reached.
test('column-sine converges at second order in the spacing', () => {
  const errors = [0.1, 0.05, 0.025].map((spacing) => {
    const file = planeColumn('column-sine', spacing)
    file.regions[0].box.max[0] = spacing
    file.probes = Object.fromEntries(Object.entries(file.probes).map(([name, [, y]]) => [name, [spacing / 2, y]]))
    // The time scheme's own error must be far below the lattice's.
    Object.assign(file.stages[0], { timeStep: 0.0005, integrator: { type: 'sdirk2' } })
    return errorsAgainst('column-sine', run(file).history)
  })
  for (const column of ['A.uy', 'C.p']) {
    for (const level of [0, 1])
      expect(Math.log2(errors[level][column] / errors[level + 1][column])).toBeGreaterThan(1.8)
  }
})

test.each([
  ['column-sine', 'newmark', { 'A.uy': 0.1, 'B.p': 0.3, 'C.p': 0.3 }],
  ['column-step', 'newmark', { 'A.uy': 5, 'B.p': 16 }],
  ['column-step', 'sdirk2', { 'A.uy': 0.5, 'B.p': 3.6 }],
])('%s with %s, in plane strain, is within its limits', (name, type, limits) => {
  const file = planeColumn(name, 0.04)
  file.stages[0].integrator = { type }
  const errors = errorsAgainst(name, run(file).history)
  for (const [column, limit] of Object.entries(limits)) expect(errors[column], column).toBeLessThan(limit)
})
