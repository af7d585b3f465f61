import { describe, expect, it } from 'vitest'
import { advise } from '../../../src-main/shared/advice/index.ts'
import { parseModel } from '../../../src-solver/model/parse.ts'
import { boxModel, on, problemsOf, run } from '../support.ts'

const BASE = { model: 'linear-elastic', unitWeight: '19 kN/m3', porosity: 0.4, conductivity: 1e-6, poissonRatio: 0.25 }
const STIFF = { ...BASE, youngsModulus: '10 MPa' }
const WALLS = [...on('base', 'fixed'), ...on('left right', 'roller'), ...on('top', 'drained')]
const stage = { type: 'static', duration: 1, timeStep: 1 }
const column = (soil, conditions, rest) =>
  boxModel([2, 10], 0.5, conditions, { stage, materials: { soil }, probes: { top: [1, 10] }, ...rest })

describe('unit weights', () => {
  it.each([
    [{}, 19e3 * 10],
    [{ unitWeightAboveWater: '17 kN/m3' }, 19e3 * 6.2 + 17e3 * 3.8],
    [{ unitWeight: '120 pcf' }, 18850.5 * 10],
  ])('weigh on the base: %o', (keys, stress) => {
    const { last } = run(column({ ...STIFF, ...keys }, WALLS.slice(0, 3), { gravity: true, waterTable: 6.2 }))
    expect(last('base.Fy') / (2 * stress)).toBeCloseTo(1, 4)
  })

  it.each([
    [{ solidDensity: 2650 }, /unitWeight: says the same as solidDensity/],
    [{ unitWeight: undefined }, /solidDensity: is missing; add it, or the saturated unitWeight/],
    [{ unitWeight: '19 kPa' }, /not a unit of unit weight/],
    [{ shearWaveSpeed: 200 }, /youngsModulus: is one too many beside shearWaveSpeed/],
    [{ withDepth: { cohesion: 1000 } }, /cohesion/],
  ])('are refused with a reason: %o', (keys, message) => {
    expect(() => parseModel(column({ ...STIFF, ...keys }, WALLS))).toThrow(message)
  })

  it('draw advice where the submerged one is given', () => {
    const file = column({ ...STIFF, unitWeight: '9 kN/m3' }, WALLS, { gravity: true, waterTable: 10 })
    expect(advise(parseModel(file)).map(({ message }) => message)).toContainEqual(expect.stringMatching(/submerged/))
  })

  it('draw advice where the unit is missing', () => {
    const soil = { ...STIFF, unitWeight: 19, withDepth: { youngsModulus: 500 } }
    const labels = advise(parseModel(column(soil, WALLS))).map(({ mend }) => mend?.label)
    expect(labels).toEqual(['Use 19 kN/m3', 'Use 500 kPa/m'])
  })
})

it('a shear wave speed holds on both sides of the water table', () => {
  const soil = { ...BASE, shearWaveSpeed: 150, unitWeightAboveWater: '15 kN/m3' }
  const file = column(soil, [...on('base', 'fixed'), ...on('top', 'traction', { x: 1e4 })], {
    gravity: true,
    waterTable: 6.2,
    lattice: { periodic: ['x'] },
  })
  const { last } = run({ ...file, boundaries: { base: { face: 'ymin' }, top: { face: 'ymax' } } })
  // τ Σ h / (ρ V_s²)
  expect(last('top.ux') / ((1e4 * 9.81 * (6.2 / 19e3 + 3.8 / 15e3)) / 150 ** 2)).toBeCloseTo(1, 3)
})

describe('a stiffness that grows with depth', () => {
  const soil = { ...BASE, youngsModulus: '2 MPa', withDepth: { youngsModulus: '1 MPa/m' } }
  const load = [...WALLS, ...on('top', 'pressure', { value: 1e4 })]
  /** ∫ q / M dz between two depths, with M = 1.2 E at ν = 0.25. */
  const shortening = (from, to) => (1e4 / 1.2e6) * Math.log((2 + to) / (2 + from))

  it.each([2, 4])('settles by the logarithm, at order %d', (order) => {
    const { last } = run(column(soil, load, { lattice: { order } }))
    expect(Math.abs(-last('top.uy') / shortening(0, 10) - 1)).toBeLessThan(0.005)
  })

  it('is constant above its level', () => {
    const { last } = run(column({ ...soil, withDepth: { ...soil.withDepth, below: 7 } }, load))
    expect(Math.abs(-last('top.uy') / (shortening(0, 7) + 3e4 / 2.4e6) - 1)).toBeLessThan(0.005)
  })

  it('counts from the top of its own soil, under a crust that is drawn over it', () => {
    const file = column(soil, load)
    const crust = { box: { min: [0, 7.8], max: [2, 10] }, material: 'crust' }
    const { last } = run({ ...file, materials: { soil, crust: STIFF }, regions: [...file.regions, crust] })
    expect(Math.abs(-last('top.uy') / (shortening(0, 7.8) + 2.2e4 / 12e6) - 1)).toBeLessThan(0.005)
  })

  it('stays as it was when the soil above is dug out', () => {
    const file = column(soil, load, { probes: { top: [1, 6] } })
    const pit = { name: 'pit', box: { min: [0, 6], max: [2, 10] }, material: null }
    const { last } = run({ ...file, regions: [...file.regions, pit], stages: [{ ...file.stages[0], dig: ['pit'] }] })
    expect(Math.abs(-last('top.uy') / shortening(4, 10) - 1)).toBeLessThan(0.005)
  })
})

it('a soil that is too weak for its initial stress only near its top is refused', () => {
  const soil = { ...STIFF, model: 'mohr-coulomb', cohesion: 1000, frictionAngle: 0, withDepth: { cohesion: 2000 } }
  const [{ message }] = problemsOf(column(soil, WALLS, { initial: { effectiveStress: [-1e4, -2e4, -1e4] } }))
  expect(message).toMatch(/outside the yield surface/)
})

it('an undrained strength that grows with depth gives Rankine’s passive thrust', () => {
  const soil = { ...STIFF, model: 'mohr-coulomb', cohesion: 0, frictionAngle: 0, withDepth: { cohesion: '2 kPa/m' } }
  const pushed = [...on('base left', 'roller'), ...on('right', 'displacement', { x: -0.03 })]
  const { last } = run(column(soil, pushed, { gravity: true, stage: { ...stage, timeStep: 0.1 } }))
  // ∫ (γ z + 2 s_u) dz
  expect(Math.abs(-last('right.Fx') / (50 * (19e3 + 2 * 2e3)) - 1)).toBeLessThan(0.005)
})
