// The curves are made up as f₀ + C hᵖ, so their order and errors are known.
import { expect, test } from 'vitest'
import { convergenceOf } from '../../../src-main/studies/convergence.ts'

/** 1 + t, with an error of a given share, at `count` times. */
function curve(share: number, count: number) {
  const time = Array.from({ length: count + 1 }, (_, i) => i / count)
  return { time, values: time.map((t) => (1 + t) * (1 + share)) }
}
const observe = (sizes: number[], shares: number[]) =>
  convergenceOf(
    'p',
    sizes,
    shares.map((share, i) => curve(share, 7 * 2 ** i)),
  )

test.each([
  [[1, 1 / 2, 1 / 4], 1],
  [[1, 1 / 2, 1 / 3], 2],
  [[1, 1 / 1.5, 1 / 2], 1.5],
])('sizes %j give back the order %d, and the errors', (sizes, order) => {
  const shares = sizes.map((h) => 0.01 * h ** order)
  const found = observe(sizes, shares)
  expect(found.order).toBeCloseTo(order, 6)
  expect(found.errors).toEqual(
    [shares[0], shares[2]].map((share) => expect.closeTo((100 * share) / (1 + shares[2]), 6)),
  )
})

test('an order above the second does not shrink the estimate', () => {
  const { order, changes, errors } = observe([1, 0.5, 0.25], [0.256, 0.016, 0.001])
  expect(order).toBeCloseTo(4, 6)
  expect(errors![1]).toBeCloseTo(changes[1] / 3, 9)
})

test.each([
  ['swings', [0.04, -0.01, 0.0025]],
  ['is nothing like its first', [8, 2, 0.5]],
  ['grows', [0.01, 0.02, 0.04]],
  ['does not change', [0, 0, 0]],
])('a history that %s has no order and no estimate', (_, shares) => {
  expect(observe([1, 0.5, 0.25], shares)).toMatchObject({ order: null, errors: null })
})
