import { expect, test } from 'vitest'
import { formatClock, formatValue } from '../../src-main/shared/text/numbers.ts'
import { formatQuantity } from '../../src-main/shared/text/units.ts'
import { FIELDS } from '../../src-solver/model/fields.ts'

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
  [2e-13, 'm', '2×10⁻¹³ m'],
  [0, 'm', '0 m'],
  [5e-4, 's', '500 µs'],
  [172_800, 's', '2 days'],
  [86_400, 's', '1 day'],
  [90, 's', '90 s'],
  [1e-9, 'm/s', '1×10⁻⁹ m/s'],
  [2.5e-7, FIELDS.darcy_flux, '2.5×10⁻⁷ m/s'],
  [0.012, FIELDS.velocity, '12 mm/s'],
  [1.96133, 'm/s²', '0.2 g'],
  [9.80665e-5, 'm/s²', '1×10⁻⁵ g'],
  [2.712e-4, FIELDS.shear_strain, '0.02712 %'],
  [4.969e-6, FIELDS.shear_strain, '4.969 µε'],
  [0, FIELDS.shear_strain, '0 %'],
  [0.4, { label: 'Excess pore pressure ratio at strain gauge', unit: '' }, '0.4'],
  [0.5, 'N/m', '0.5 N/m'],
  [5.9e6, 'N/m', '5.9 MN/m'],
  [4e-5, '', '4×10⁻⁵'],
  [0.08, '', '0.08'],
  [2650, 'kg/m³', '2650 kg/m³'],
])('%d %s is shown as %s', (value, unit, text) => {
  expect(formatQuantity(value, unit)).toBe(text)
})

test('clock time carries over at the minute and the hour', () => {
  expect([0.2, 59.6, 200, 7190].map(formatClock)).toEqual(['1 s', '1 min 0 s', '3 min 20 s', '2 h 0 min'])
})
