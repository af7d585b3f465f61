// Closed forms of Modified Cam-clay as in Wood, Soil Behaviour and Critical State Soil Mechanics (1990),
// with λ* and κ* for λ/v and κ/v, and of Mohr's circle at failure.
import { describe, expect, test } from 'vitest'
import { materialSchema } from '../../src-solver/materials/index.ts'
import { runSoilTest } from '../../src-solver/soil-test/run.ts'
import { soilTestSchema } from '../../src-solver/soil-test/schema.ts'
import { MATERIALS } from '../solver/materials.ts'
import { largest } from '../solver/support.ts'

const bench = (material, settings) => runSoilTest(materialSchema.parse(material), soilTestSchema.parse(settings))
const P0 = 100e3
const LIMIT = 0.005

/** The largest difference as a share of the largest expected value. */
const miss = (actual, expected) => largest(actual.map((value, i) => value - expected[i])) / largest(expected)

describe.each([
  ['constant', MATERIALS.camClay, (p) => (p - P0) / 25e6],
  ['pressure-dependent', MATERIALS.swellingCamClay, (p) => 0.03 * Math.log(p / P0)],
])('Cam-clay with %s elasticity', (_, base, elasticVolume) => {
  const { criticalStateSlope: M, shearModulus: mu } = base
  const plasticSlope = base.lambdaStar - base.kappaStar

  /**
   * Follows the yield surface from `first` towards the critical state `last`, with the mean stress as the parameter,
   * and integrates the flow rule dε_s = dε_v 2η / (M² − η²) by the midpoint rule. Gives p′, q and ε_v by axial strain.
   */
  function exactPath(first, last, deviatorAt, sizeAt) {
    const path = [{ axial: 0, p: P0, q: 0, volume: 0 }]
    const at = (i) => last + (first - last) * Math.exp(-i / 2000)
    let shear = 0
    for (let i = 0; i < 50000; i++) {
      const [p, q] = [at(i), deviatorAt(at(i))]
      const eta = deviatorAt(at(i - 0.5)) / at(i - 0.5)
      if (i > 0) shear += (plasticSlope * Math.log(sizeAt(p) / sizeAt(at(i - 1))) * 2 * eta) / (M * M - eta * eta)
      const volume = elasticVolume(p) + plasticSlope * Math.log(sizeAt(p) / sizeAt(first))
      path.push({ axial: shear + q / (3 * mu) + volume / 3, p, q, volume })
    }
    return (strains, key) => {
      let i = 1
      return strains.map((axial) => {
        while (i < path.length - 1 && path[i].axial < axial) i++
        const [a, b] = [path[i - 1], path[i]]
        return a[key] + (b[key] - a[key]) * Math.min(1, (axial - a.axial) / (b.axial - a.axial || 1))
      })
    }
  }

  describe.each([1, 1.5, 4])('at an overconsolidation ratio of %d', (ratio) => {
    const material = { ...base, preconsolidation: undefined, overconsolidationRatio: ratio }

    test('the undrained triaxial path', () => {
      const { columns } = bench(material, { type: 'undrained-triaxial', steps: 4000 })
      const sizeAt = (p) => ratio * P0 * Math.exp(-elasticVolume(p) / plasticSlope)
      let critical = P0
      for (let i = 0; i < 200; i++) critical = (critical + sizeAt(critical) / 2) / 2
      const exact = exactPath(P0, critical, (p) => M * Math.sqrt(Math.max(0, p * (sizeAt(p) - p))), sizeAt)
      const [p, q] = ['p', 'q'].map((key) => exact(columns.axialStrain, key))
      expect(miss(columns.meanStress, p)).toBeLessThan(LIMIT)
      expect(miss(columns.q, q)).toBeLessThan(LIMIT)
      expect(
        miss(
          columns.porePressure,
          p.map((value, i) => P0 + q[i] / 3 - value),
        ),
      ).toBeLessThan(LIMIT)
    })

    test('the drained triaxial path', () => {
      const { columns } = bench(material, { type: 'drained-triaxial', strains: [0.4], steps: 4000 })
      const deviatorAt = (p) => 3 * (p - P0)
      // Where q = 3 (p′ − p₀) meets the first ellipse.
      const [a, b, c] = [1 + 9 / M ** 2, -(ratio + 18 / M ** 2) * P0, (9 * P0 ** 2) / M ** 2]
      const first = (-b + Math.sqrt(b * b - 4 * a * c)) / (2 * a)
      const exact = exactPath(first, (3 * P0) / (3 - M), deviatorAt, (p) => p + deviatorAt(p) ** 2 / (M * M * p))
      // The exact path has its elastic part as a chord, so it is compared from first yield on.
      const start = columns.axialStrain.findIndex(
        (axial) => axial >= deviatorAt(first) / (3 * mu) + elasticVolume(first) / 3,
      )
      const strains = columns.axialStrain.slice(start)
      expect(miss(columns.q.slice(start), exact(strains, 'q'))).toBeLessThan(LIMIT)
      expect(miss(columns.volumeStrain.slice(start), exact(strains, 'volume'))).toBeLessThan(LIMIT)
    })
  })
})

test('an oedometer loads Cam-clay along λ*, and swells it elastically', () => {
  const material = { ...MATERIALS.poissonCamClay, preconsolidation: P0 }
  const { axialStrain, meanStress } = bench(material, { type: 'oedometer', strains: [0.4, 0.5, 0.49] }).columns
  const slope = (i, j) => (axialStrain[j] - axialStrain[i]) / Math.log(meanStress[j] / meanStress[i])
  expect(slope(1000, 2000)).toBeCloseTo(0.1, 4)
  expect(slope(2000, 3000)).toBeCloseTo(0.03, 6)
})

test("the traced surface is Cam-clay's ellipse", () => {
  const { initialSurface } = bench(MATERIALS.camClay, { type: 'oedometer', steps: 1 })
  expect(initialSurface.at(-1)[0]).toBeCloseTo(250e3, 3)
  for (const [p, q] of initialSurface) expect(Math.hypot(p - 125e3, q) / 125e3).toBeCloseTo(1, 6)
})

describe('Mohr-Coulomb', () => {
  const flowRatio = (degrees) => Math.tan(((45 + degrees / 2) * Math.PI) / 180) ** 2
  const strength = (c, degrees) => P0 * flowRatio(degrees) + 2 * c * Math.sqrt(flowRatio(degrees))

  test('fails in compression at σ₃ N + 2c √N, and dilates at 1 − N_ψ', () => {
    const { verticalStress, volumeStrain } = bench(MATERIALS.dilatantCoulomb, {
      type: 'drained-triaxial',
      steps: 200,
    }).columns
    expect(verticalStress.at(-1) / strength(10e3, 30)).toBeCloseTo(1, 8)
    expect((volumeStrain[200] - volumeStrain[100]) / 0.1).toBeCloseTo(1 - flowRatio(12), 7)
  })

  test('fails in extension at (σ₁ − 2c √N) / N, or at the cut-off', () => {
    const pulled = (verticalStress) =>
      bench(MATERIALS.dilatantCoulomb, {
        type: 'drained-triaxial',
        verticalStress,
        strains: [-0.05],
        steps: 100,
      }).columns.verticalStress.at(-1)
    expect(pulled(P0)).toBeCloseTo((P0 - 2e4 * Math.sqrt(3)) / 3, 3)
    expect(pulled(5e3)).toBeCloseTo(-4e3, 3)
  })

  test('softens from its peak to its residual strength', () => {
    const { verticalStress } = bench(MATERIALS.softeningCoulomb, { type: 'drained-triaxial', steps: 4000 }).columns
    expect(Math.abs(largest(verticalStress) / strength(10e3, 30) - 1)).toBeLessThan(LIMIT)
    expect(verticalStress.at(-1) / strength(1e3, 22)).toBeCloseTo(1, 8)
  })

  test('without dilation, simple shear ends at τ = σ sin φ + c cos φ', () => {
    const { shearStress } = bench(MATERIALS.coulomb, {
      type: 'drained-simple-shear',
      stressRatio: 0.6,
      strains: [0.5],
    }).columns
    expect(shearStress.at(-1) / (P0 * 0.5 + 10e3 * Math.cos(Math.PI / 6))).toBeCloseTo(1, 6)
  })
})

test('a start outside the yield surface is refused with its numbers', () => {
  expect(() => bench(MATERIALS.camClay, { type: 'oedometer', verticalStress: '300 kPa' })).toThrow(
    /p′ = 300 kPa.*250 kPa.*at least 300 kPa/,
  )
})
