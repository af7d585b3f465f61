import { describe, expect, test } from 'vitest'
import { boxModel, equationsOf, largest, on } from '../support.ts'

/** The dimension of a symmetric, positive semi-definite matrix's null space, by elimination with diagonal pivoting. */
function nullity(matrix) {
  const tolerance = 1e-10 * largest(matrix)
  const left = new Set(matrix.keys())
  while (left.size > 0) {
    const pivot = [...left].reduce((best, i) => (matrix[i][i] > matrix[best][best] ? i : best))
    if (matrix[pivot][pivot] < tolerance) break
    left.delete(pivot)
    for (const i of left)
      for (const j of left) matrix[i][j] -= (matrix[i][pivot] * matrix[pivot][j]) / matrix[pivot][pivot]
  }
  // Whatever is left must vanish altogether; a negative eigenvalue would not.
  expect(largest([...left].map((i) => [...left].map((j) => matrix[i][j])))).toBeLessThan(10 * tolerance)
  return left.size
}

/** The number of modes without energy, of the skeleton and of the flow. */
function countModes(file, G, order) {
  const { domain, state, places, write, imbalance } = equationsOf({
    ...file,
    stabilization: { G },
    lattice: { ...file.lattice, order },
  })
  return [domain.axes, [domain.dimension]].map((fields) => {
    const unknowns = places.flatMap((_, point) => fields.map((field) => [point, field]))
    const matrix = unknowns.map(([point, field]) => {
      write(
        state.now.value,
        places.map((_, i) => domain.fields.map((f) => Number(i === point && f === field))),
      )
      const forces = imbalance()
      return unknowns.map(([i, f]) => forces[i][f])
    })
    expect(largest(matrix.map((row, i) => row.map((value, j) => value - matrix[j][i])))).toBeLessThan(
      1e-12 * largest(matrix),
    )
    return nullity(matrix)
  })
}

describe.each([
  [[0.8, 0.8], 2, 'left right base top', 3],
  [[0.8, 0.8], 4, 'left right base top', 3],
  [[0.4, 0.4, 0.4], 2, 'left right base top back front', 6],
  [[0.4, 0.4, 0.4], 4, 'left right base top back front', 6],
])('in a box %j of order %d', (size, order, faces, rigidMotions) => {
  const held = [...on(faces, 'fixed'), ...on(faces, 'drained')]

  test.each([0.01, 1])('G = %d leaves no zero-energy modes', (G) => {
    expect(countModes(boxModel(size, 0.1, held), G, order)).toEqual([0, 0])
  })

  test('a free, sealed body keeps just its rigid motions and a uniform pressure', () => {
    expect(countModes(boxModel(size, 0.1, []), 0.1, order)).toEqual([rigidMotions, 1])
  })

  test('among full families, G = 0 leaves a field that alternates along any axes without energy', () => {
    const endless = {
      ...boxModel(size, 0.1, [], { lattice: { periodic: ['x', 'y', 'z'].slice(0, size.length) } }),
      boundaries: {},
    }
    const [skeleton, flow] = countModes(endless, 0, order)
    expect(skeleton).toBeGreaterThanOrEqual(size.length * 2 ** size.length)
    expect(flow).toBeGreaterThanOrEqual(2 ** size.length)
    expect(countModes(endless, 0.1, order)).toEqual([size.length, 1])
  })
})
