// The closed forms of `npm run verify`, on small lattices and to the same limits.
import { expect, test } from 'vitest'
import { PROBLEMS } from '../../bench/problems/index.ts'

// Cryer's sphere needs 30 cells along its radius to meet the limit; Mandel's slab stands in for it here.
test.each(PROBLEMS.filter(({ name }) => name !== 'cryer'))('$name', async ({ measure }) => {
  const measurements = await measure('small')
  expect(measurements.length).toBeGreaterThan(0)
  for (const { quantity, error, limit = Infinity } of measurements) expect(error, quantity).toBeLessThanOrEqual(limit)
})
