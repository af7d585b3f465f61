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
function countModes(size, conditions, G) {
  const { domain, state, places, write, imbalance } = equationsOf(
    boxModel(size, 0.1, conditions, { stabilization: { G } }),
  )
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
  [[0.8, 0.8], 'left right base top', 3],
  [[0.4, 0.4, 0.4], 'left right base top back front', 6],
])('in a box %j', (size, faces, rigidMotions) => {
  const held = [...on(faces, 'fixed'), ...on(faces, 'drained')]

  test('G = 0 leaves zero-energy modes in both phases', () => {
    const [skeleton, flow] = countModes(size, held, 0)
    expect(skeleton).toBeGreaterThan(0)
    expect(flow).toBeGreaterThan(0)
  })

  test.each([0.01, 1])('G = %d leaves none', (G) => {
    expect(countModes(size, held, G)).toEqual([0, 0])
  })

  test('a free, sealed body keeps just its rigid motions and a uniform pressure', () => {
    expect(countModes(size, [], 0.1)).toEqual([rigidMotions, 1])
  })
})
