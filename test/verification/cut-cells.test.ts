// Cut cells together with finite strain, construction, periodic sides and imported shapes. No size here is a multiple of
// the spacing, and each expected value is a closed form.
import { describe, expect, test } from 'vitest'
import { boxModel, on, run, SOIL } from '../solver/support.ts'

const STIFF = { ...SOIL, bulkModulus: 400e6, shearModulus: 300e6, solidDensity: 2700 }
const materials = { soil: SOIL, stiff: STIFF }
const constrained = ({ bulkModulus, shearModulus }) => bulkModulus + (4 * shearModulus) / 3
const dryWeight = ({ solidDensity, porosity }) => 9.81 * solidDensity * (1 - porosity)
const CONFINED = [...on('base', 'fixed'), ...on('left right', 'roller')]
const STEADY = { type: 'static', duration: 1, timeStep: 1 }
const layer = (width, from, to, material) => ({ box: { min: [0, from], max: [width, to] }, material })

describe.each([2, 4])('at order %d', (order) => {
  test('in finite strain each layer shortens by the factor exp(−q/M), also a seam thinner than a cell', () => {
    const q = 3e6
    const file = boxModel([0.93, 3.07], 0.2, [...CONFINED, ...on('top', 'pressure', { value: q })], {
      materials: { soil: STIFF, soft: SOIL },
      lattice: { order },
      kinematics: 'finite',
      stage: { ...STEADY, timeStep: 0.05 },
      probes: { A: [0.4, 3.07] },
    })
    file.regions.push(layer(0.93, 0.53, 1.31, 'soft'), layer(0.93, 2.25, 2.32, 'soft'))
    const shortening = (soil, thickness) => thickness * (1 - Math.exp(-q / constrained(soil)))
    expect(-run(file).last('A.uy') / (shortening(SOIL, 0.85) + shortening(STIFF, 2.22))).toBeCloseTo(1, 3)
  })

  test('periodic layers shear as springs in series', () => {
    const file = boxModel([1.13, 2.05], 0.2, [...on('base', 'fixed'), ...on('top', 'traction', { x: 1e4 })], {
      materials,
      lattice: { order, periodic: ['x'] },
      stage: STEADY,
      probes: { A: [0.1, 2.05] },
    })
    file.boundaries = { base: file.boundaries.base, top: file.boundaries.top }
    file.regions.push(layer(1.13, 0.47, 1.29, 'stiff'))
    const expected = 1e4 * (0.82 / STIFF.shearModulus + 1.23 / SOIL.shearModulus)
    expect(run(file).last('A.ux') / expected).toBeCloseTo(1, 4)
  })

  test('the base bears the true weight as a slope is placed and a tunnel is dug, with an imported lens', () => {
    const file = boxModel([10.3, 4.1], 0.4, CONFINED, { materials, lattice: { order }, gravity: true, stage: STEADY })
    const slope = [
      [1.1, 4.1],
      [7.9, 4.1],
      [3.3, 5.83],
    ]
    file.regions.push(
      { file: { path: 'lens.dxf', loops: [[0.9, 0.7, 4.3, 1.1, 2.1, 2.4]] }, material: 'stiff' },
      { name: 'fill', polygon: { points: slope }, material: 'stiff' },
      { name: 'tunnel', circle: { centre: [7.7, 1.9], radius: 0.93 }, material: null },
    )
    delete file.boundaries.top
    const [first] = file.stages
    file.stages.push({ ...first, name: 'Fill', place: ['fill'] }, { ...first, name: 'Dig', dig: ['tunnel'] })
    const lens = (3.4 * 1.7 - 1.2 * 0.4) / 2
    const ground = (10.3 * 4.1 - lens) * dryWeight(SOIL) + lens * dryWeight(STIFF)
    const filled = ground + ((6.8 * 1.73) / 2) * dryWeight(STIFF)
    const expected = [ground, filled, filled - Math.PI * 0.93 ** 2 * dryWeight(SOIL)]
    const found = run(file).history['base.Fy'].slice(1)
    expect(found).toHaveLength(3)
    found.forEach((force, stage) => expect(force / expected[stage]).toBeCloseTo(1, 4))
  })
})
