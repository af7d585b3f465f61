import { expect, test } from 'vitest'
import { toBlob } from '../../../src-main/store/blobs.ts'
import { holedPolygon, piercedBall } from '../shapes.ts'
import { boxModel, largest, on, runOnThreads } from '../support.ts'

const loaded = (name) => [...on(name, 'pressure', { value: 1000 }), ...on(name, 'drained')]
const long = { stage: { duration: 2, timeStep: 1, integrator: { type: 'sdirk2' } } }

test.each([
  ['a box with shared coarse levels', boxModel([16, 12], 0.1, [...on('base', 'fixed'), ...loaded('top')])],
  [
    'a polygon over long steps',
    holedPolygon([...on('floor', 'fixed'), ...on('hole', 'roller'), ...loaded('rest')], long),
  ],
  ['a pierced ball', piercedBall([...on('hole', 'fixed'), ...loaded('outside')], { lattice: { order: 4 } })],
])('one, two and three threads give the same bits on %s', async (_, file) => {
  const single = await runOnThreads(file, 1)
  expect(single.status).toBe('done')
  expect(largest(single.frames.at(-1).fields.displacement)).toBeGreaterThan(0)
  for (const threads of [2, 3]) {
    const several = await runOnThreads(file, threads)
    expect(several.statistics.threads).toBe(threads)
    expect(several.history).toEqual(single.history)
    for (const [name, values] of Object.entries(single.frames.at(-1).fields)) {
      expect(toBlob(several.frames.at(-1).fields[name]).equals(toBlob(values))).toBe(true)
    }
  }
})
