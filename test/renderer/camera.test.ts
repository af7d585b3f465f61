import { expect, test } from 'vitest'
import { cornersOf, legibleStretch } from '../../src-main/shared/sketch/bounds.ts'
import { fit, MARGIN, orbit, pan, project, zoom } from '../../src-main/shared/sketch/camera.ts'
import { rulersOf } from '../../src-renderer/viewport/rulers.ts'

const size = { width: 800, height: 600 }
const strip = { min: [100, -10], max: [125, 0] }
const column = { min: [0, 0, 0], max: [0.4, 10, 0.4] }
const near = (values: number[]): unknown[] => values.map((value) => expect.closeTo(value, 6))

test('a fitted body fills the room between the margins, with y up', () => {
  const camera = fit(strip, size, [1, 1])
  const [low, high] = [project(camera, size, strip.min), project(camera, size, strip.max)]
  expect([low[0], high[0]]).toEqual(near([MARGIN.left, size.width - MARGIN.right]))
  expect((low[1] - high[1]) / (high[0] - low[0])).toBeCloseTo(10 / 25)

  const rows = cornersOf(column).map((corner) => project(fit(column, size, [5, 1, 5]), size, corner)[1])
  expect([Math.min(...rows), Math.max(...rows)]).toEqual(near([MARGIN.top, size.height - MARGIN.bottom]))
})

test('a place follows a pan, and stays under the pointer in a zoom', () => {
  const camera = orbit(fit(column, size, [5, 1, 5]), [40, 25])
  const place = [0.1, 7, 0.3]
  const [x, y] = project(camera, size, place)
  expect(project(pan(camera, [30, -20]), size, place)).toEqual(near([x + 30, y - 20]))
  expect(project(zoom(camera, size, 3, [x, y]), size, place)).toEqual(near([x, y]))
})

test('only slender bodies are widened', () => {
  expect(legibleStretch(strip)).toEqual([1, 1])
  expect(legibleStretch(column)).toEqual([5, 1, 5])
})

test('the rulers read true coordinates, and stay in sight when the body overflows', () => {
  const camera = zoom(fit(strip, size, [1, 1]), size, 20, [400, 300])
  const [x, y] = rulersOf(strip, camera, size)
  expect(x.ticks.length).toBeGreaterThan(3)
  for (const { at, label } of x.ticks) expect(at[0]).toBeCloseTo(project(camera, size, [Number(label), 0])[0])
  expect(x.from[1]).toBeLessThan(size.height)
  expect(y.from[0]).toBeGreaterThan(0)
})
