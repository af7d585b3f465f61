import { max } from 'd3-array'
import { expect, test } from 'vitest'
import { motionFindings } from '../../../src-main/shared/findings/site-motion.ts'
import { comparedCharts } from '../../../src-main/shared/findings/findings.ts'
import { siteResponseOf } from '../../../src-main/store/readers/site-response.ts'
import { boxModel, on, SOIL } from '../../solver/support.ts'
import { solved } from '../solved.ts'
import { chartOf, figureOf, miss } from './support.ts'

const [H, VS, ZETA, RHO] = [20, 200, 0.1, 1670]
const SHEAR = RHO * VS ** 2
const FIRST = VS / (4 * H)
const [LOW, HIGH] = [FIRST, 3 * FIRST].map((frequency) => 2 * Math.PI * frequency)
const [ALPHA, BETA] = [LOW * HIGH, 1].map((factor) => (2 * ZETA * factor) / (LOW + HIGH))

function layer(curve, duration, probes) {
  const damping = { ratio: ZETA, frequencies: [FIRST, 3 * FIRST] }
  const conditions = on('base', 'acceleration', { x: 1, y: 0, curve: 'quake' })
  const file = boxModel([2, H], 1, conditions, {
    lattice: { order: 4, periodic: ['x'] },
    materials: { soil: { ...SOIL, shearModulus: SHEAR, bulkModulus: 2 * SHEAR, damping } },
    curves: { quake: curve },
    stage: { duration, timeStep: 0.005 },
    gravity: true,
    waterTable: H,
    probes,
  })
  return { ...file, boundaries: { base: { face: 'ymin' } } }
}

const times = ([a, b], [c, d]) => [a * c - b * d, a * d + b * c]
const over = (z, [c, d]) => times(z, [c, -d]).map((part) => part / (c * c + d * d))
const cos = ([a, b]) => [Math.cos(a) * Math.cosh(b), -Math.sin(a) * Math.sinh(b)]
const sin = ([a, b]) => [Math.sin(a) * Math.cosh(b), Math.cos(a) * Math.sinh(b)]

/**
 * A uniform layer on a rigid base, for a unit acceleration (Kramer 1996, section 7.2.1), with Rayleigh's damping on the
 * motion w from the base: ρ (ẅ + α ẇ + a) = G (w″ + β ẇ″).
 */
function exact(frequency, depth) {
  const omega = 2 * Math.PI * frequency
  const inertia = [omega ** 2, -ALPHA * omega]
  const square = over(inertia, [VS ** 2, VS ** 2 * BETA * omega])
  const [size, angle] = [Math.sqrt(Math.hypot(...square)), Math.atan2(square[1], square[0]) / 2]
  const k = (length) => [Math.cos(angle), Math.sin(angle)].map((part) => part * size * length)
  const shape = over(cos(k(depth)), cos(k(H)))
  const w = over([1 - shape[0], -shape[1]], inertia)
  return {
    displacement: Math.hypot(...w),
    acceleration: Math.hypot(1 - omega ** 2 * w[0], omega ** 2 * w[1]),
    strain: Math.hypot(...over(times(k(1), over(sin(k(depth)), cos(k(H)))), inertia)),
  }
}

test('after a pulse, the Fourier ratio is that of a uniform damped layer', async () => {
  const pulse = {
    type: 'table',
    points: [
      [0, 0],
      [0.03, 1],
      [0.09, -1],
      [0.12, 0],
    ],
  }
  const { store, reader } = solved(layer(pulse, 4, { deep: [1, 5], top: [1, H] }))
  const found = await siteResponseOf(store, reader)
  const [{ x, y, name }] = chartOf(found, 'transfer function').series
  const misses = x.flatMap((frequency, i) =>
    frequency > 0.5 && frequency < 9 ? miss(y[i], exact(frequency, 0).acceleration) : [],
  )
  expect(misses.length).toBeGreaterThan(200)
  expect(max(misses)).toBeLessThan(3)
  expect([name, found.notes]).toEqual(['Surface (top)', []])
  expect(figureOf(found, 'Input’s peak')).toBe('0.102 g')
  expect(figureOf(found, 'Resonance: Fourier ratio')).toMatch(/at 2\.[45]\d* Hz$/)

  const [input, surface] = chartOf(found, 'spectra').series
  expect(miss(input.y[0], 1), 'a stiff oscillator moves with its base').toBeLessThan(5)
  expect(chartOf(found, 'amplification').series[0].y[60]).toBe(surface.y[60] / input.y[60])
  const compared = chartOf({ charts: comparedCharts([found.charts, found.charts], ['a', 'b']) }, 'spectra')
  expect(compared.series.map((series) => series.name)).toEqual(['Input (base)', 'a', 'b'])
  expect((await siteResponseOf(store, reader, { probe: 'deep' })).charts[0].chart.series[1].name).toBe(
    'deep, 15 m deep',
  )
})

test('with no probe, a steady shaking still gives the peaks against depth', async () => {
  // It swells slowly, so that nothing overshoots the steady motion.
  const swell = (time) => Math.sin((Math.PI / 2) * Math.min(time / 2, 1)) ** 2
  const points = Array.from({ length: 1001 }, (_, i) => [i / 200, swell(i / 200) * Math.sin((LOW * i) / 200)])
  const { store, reader } = solved(layer({ type: 'table', points }, 5, {}))
  const found = await siteResponseOf(store, reader)
  const expected = {
    acceleration: (depth) => exact(FIRST, depth).acceleration,
    displacement: (depth) => exact(FIRST, depth).displacement,
    strain: (depth) => exact(FIRST, depth).strain,
    'stress ratio': (depth) => (SHEAR * exact(FIRST, depth).strain) / ((RHO - 1000) * 9.81 * depth),
  }
  for (const [id, at] of Object.entries(expected)) {
    const [{ x, y }] = chartOf(found, `peak ${id}`).series
    expect(y.length).toBeGreaterThanOrEqual(H - 2)
    expect(max(y, (depth, row) => Math.abs(x[row] - at(depth))) / max(y, at), id).toBeLessThan(0.02)
  }
  expect(chartOf(found, 'spectra').series).toHaveLength(1)
  expect(found.notes).toEqual([expect.stringContaining('Put a probe on the surface')])
  await expect(siteResponseOf(store, reader, { axis: 'z' })).rejects.toThrow('a plane run has no axis z')
})

test('a ratio that still rises where the time step ends the chart is no resonance', () => {
  const time = Array.from({ length: 200 }, (_, i) => i * 0.04)
  const pulse = (first, second) => time.map((_, i) => (i === 5 ? first : i === 6 ? second : 0))
  // The difference of two pulses has the amplitude 2 sin(π f Δt), which rises up to eight steps a period.
  const [input, output] = [pulse(1, 0), pulse(1, -1)].map((acceleration) => ({ name: 'A', acceleration }))
  expect(new Map(motionFindings({ time, input, output }, 0.05).figures).get('Resonance: Fourier ratio')).toMatch(
    /^near or above 3\.1/,
  )
})
