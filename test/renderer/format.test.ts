import { expect, test } from 'vitest'
import { formatClock, formatValue } from '../../src-main/shared/text/numbers.ts'
import { formatQuantity } from '../../src-main/shared/text/units.ts'

test.each([
  [0.1 + 0.2, '0.3'],
  [-0, '0'],
  [-1234.5, '−1230'],
  [3.55e-5, '3.55×10⁻⁵'],
  [999_999, '1×10⁶'],
  [NaN, '–'],
])('%d is written %s', (value, text) => {
  expect(formatValue(value)).toBe(text)
})

test.each([
  [2500, 'Pa', '2.5 kPa'],
  [0.02, 'Pa', '0.02 Pa'],
  [-3.2e-5, 'm', '−32 µm'],
  [2500, 'm', '2500 m'],
  [2e-13, 'm', '200 ×10⁻¹⁵ m'],
  [0, 'm', '0 m'],
  [5e-4, 's', '500 µs'],
  [172_800, 's', '2 day'],
  [5.9e6, 'N/m', '5.9 MN/m'],
  [4e-5, '', '40 ×10⁻⁶'],
  [0.08, '', '0.08'],
  [2650, 'kg/m³', '2650 kg/m³'],
])('%d %s is shown as %s', (value, unit, text) => {
  expect(formatQuantity(value, unit)).toBe(text)
})

test('clock time carries over at the minute and the hour', () => {
  expect([0.2, 59.6, 200, 7190].map(formatClock)).toEqual(['1 s', '1 min 0 s', '3 min 20 s', '2 h 0 min'])
})
