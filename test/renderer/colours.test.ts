import { expect, test } from 'vitest'
import { pickComponent } from '../../src-main/shared/fields/quantity.ts'
import { extremesOf, trimmedRange } from '../../src-main/shared/fields/ranges.ts'
import { COLOUR_MAPS, colourOf, type ColourScale } from '../../src-main/shared/fields/colours.ts'
import { legendTicks } from '../../src-main/shared/fields/legend.ts'
import { MAGNITUDE } from '../../src-solver/model/fields.ts'

test('a diverging map keeps zero neutral and both signs on one scale, in a lopsided range', () => {
  const scale: ColourScale = { map: 'diverging', range: [-1, 4] }
  expect(Math.min(...colourOf(0, scale))).toBeGreaterThan(235)
  expect(colourOf(4, scale)).toEqual(COLOUR_MAPS.diverging.at(-1))
  expect(colourOf(-1, scale)).toEqual(colourOf(-1, { map: 'diverging', range: [-4, 4] }))
  expect(colourOf(-100, scale)).toEqual(colourOf(-1, scale))
})

test('a uniform field has a colour, and NaN is grey', () => {
  expect(colourOf(0, { map: 'sequential', range: [0, 0] })).toEqual(COLOUR_MAPS.sequential[0])
  expect(colourOf(NaN, { map: 'sequential', range: [0, 1] })).toEqual([128, 128, 128])
  expect(extremesOf(Float32Array.of(NaN, 2, -3, Infinity))).toEqual([-3, 2])
})

test('a trimmed range leaves out a peak, unless nothing else has a value', () => {
  const wave = Float32Array.from({ length: 1000 }, (_, i) => (i % 2 ? 1 : -1))
  expect(trimmedRange(wave.fill(500, 0, 5))).toEqual([-1, 1])
  expect(trimmedRange(new Float32Array(1000).fill(500, 0, 5))).toEqual([0, 500])
})

test('the legend tells apart the ends of a narrow range', () => {
  const labels = legendTicks([-100_040, -100_010], { symbol: 'kPa', size: 1000 }).map(({ label }) => label)
  expect([labels[0], labels.at(-1)]).toEqual(['−100.04', '−100.01'])
  expect(new Set(labels).size).toBe(labels.length)
})

test('the legend shows round-off as zero', () => {
  expect(legendTicks([1e-14, 4e-5], { symbol: 'µm', size: 1e-6 })[0].label).toBe('0')
})

test('a component or the magnitude is taken from each point', () => {
  const vectors = Float32Array.of(3, -4, 5, 12)
  expect([...pickComponent(vectors, ['x', 'y'], 'y')]).toEqual([-4, 12])
  expect([...pickComponent(vectors, ['x', 'y'], MAGNITUDE)]).toEqual([5, 13])
})
