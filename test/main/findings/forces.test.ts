import { expect, test } from 'vitest'
import { forceFindings } from '../../../src-main/shared/findings/forces.ts'
import { forcesAcross } from '../../../src-main/store/readers/forces.ts'
import { boxModel, on, SOIL } from '../../solver/support.ts'
import { solved } from '../solved.ts'
import { miss } from './support.ts'

const STAGE = { type: 'static', duration: 1, timeStep: 1 }
const G = 9.81
const materials = { soil: SOIL, crust: { ...SOIL, solidDensity: 2700, shearModulus: 2e7, bulkModulus: 4e7 } }
const [SOFT, CRUST] = [2000, 2700].map((grains) => 0.67 * grains + 330)
const last = async (reader, from, to) => (await forcesAcross(reader, { from, to })).frames.at(-1)!

test.each([[[4, 6]], [[4, 6, 1.2]]])('a level line in layers of %j bears the weight above it', async (size) => {
  const is3d = size.length === 3
  const regions = [
    { box: { min: size.map(() => 0), max: size }, material: 'soil' },
    { box: { min: size.map(() => 0).with(1, 3.8), max: size }, material: 'crust' },
  ]
  const supports = [...on(is3d ? 'left right back front' : 'left right', 'roller'), ...on('base', 'fixed')]
  const { reader, run } = solved(
    boxModel(size, 0.5, supports, { stage: STAGE, gravity: true, waterTable: 6, materials, regions }),
  )
  const [depth, z] = is3d ? [1.2, [0.3]] : [1, []]
  // The line overshoots the body by 1 m at its start, which puts the weight 0.5 m beyond its middle.
  const line = { from: [-1, 1.1, ...z], to: [4, 1.1, ...z] }
  const forces = await forcesAcross(reader, line)
  const found = forces.frames.at(-1)!
  const weight = 4 * depth * G * (2.2 * CRUST + 2.7 * SOFT)
  expect(miss(found.effective + found.water, weight)).toBeLessThan(0.01)
  expect(miss(found.water, 4 * depth * G * 1000 * 4.9)).toBeLessThan(0.01)
  expect(miss(found.effectiveMoment + found.waterMoment, 0.5 * weight)).toBeLessThan(0.01)
  expect([found.shear, found.sideways, found.discharge, found.size]).toEqual([0, 0, 0, expect.closeTo(4 * depth, 9)])
  expect(forceFindings(run, forces).figures[0]).toEqual(['Normal force', is3d ? '433.9 kN' : '361.6 kN/m'])
  expect(forceFindings(run, { ...forces, frames: forces.frames.slice(0, 1) }).figures, 'with no frames').toEqual([])

  // Water on a wall: ½ γw H², a sixth of H below the middle.
  const wall = await last(reader, [2.1, 6, ...z], [2.1, 0, ...z])
  expect(miss(wall.water, depth * 0.5 * 9810 * 36)).toBeLessThan(0.01)
  expect(wall.waterMoment / wall.water).toBeCloseTo(1, 4)
  await expect(last(reader, [9, 0, ...z], [9, 6, ...z])).rejects.toThrow('does not pass through the soil')
})

test('any cut through a block with a sloping layer bears a footing’s load and its moment', async () => {
  const regions = [
    { box: { min: [0, 0], max: [8, 6] }, material: 'soil' },
    {
      polygon: {
        points: [
          [0, 2.1],
          [8, 4.3],
          [8, 6],
          [0, 6],
        ],
      },
      material: 'crust',
    },
  ]
  const boundaries = { footing: { face: 'ymax', within: { min: [2, 5], max: [4, 7] } } }
  const conditions = [...on('base', 'fixed'), ...on('footing', 'traction', { x: 2e4, y: -1e5 })]
  const { reader } = solved(boxModel([8, 6], 0.125, conditions, { stage: STAGE, materials, regions, boundaries }))
  const [X, Y] = [4e4, -2e5]
  for (const [left, right] of [
    [3.3, 3.3],
    [4.4, 1.2],
    [1, 1],
  ]) {
    const found = await last(reader, [0, left], [8, right])
    const [cos, sin] = [8, right - left].map((part) => part / Math.hypot(8, right - left))
    const clockwise = X * (6 - (left + right) / 2) - Y * (3 - 4)
    expect(miss(found.effective, X * sin - Y * cos)).toBeLessThan(1)
    expect(miss(found.shear, X * cos + Y * sin)).toBeLessThan(1)
    expect(Math.abs(found.effectiveMoment - clockwise) / (-Y * 8)).toBeLessThan(0.002)
  }
})

test('the discharge of a steady flow is Darcy’s, even in a tight clay', async () => {
  const conditions = [
    ...on('left right', 'roller'),
    ...on('base', 'fixed'),
    ...on('top', 'drained'),
    ...on('base', 'drained', { value: 9810 }),
  ]
  const { reader } = solved(
    boxModel([2, 4], 0.5, conditions, { stage: STAGE, materials: { soil: { ...SOIL, conductivity: 1e-13 } } }),
  )
  expect(miss((await last(reader, [0, 1], [2, 3])).discharge, (1e-13 * 2) / 4)).toBeLessThan(0.1)
})
