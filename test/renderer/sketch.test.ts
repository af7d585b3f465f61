import { expect, test } from 'vitest'
import { piecesOf } from '../../src-main/shared/sketch/edges.ts'
import { summarize } from '../../src-renderer/start/summary.ts'
import type { Pixel } from '../../src-main/shared/sketch/camera.ts'
import { parseModel } from '../../src-solver/model/parse.ts'
import type { Boundary } from '../../src-solver/model/schema.ts'

const soil = { model: 'linear-elastic', bulkModulus: 2e7, shearModulus: 1e7, solidDensity: 2650, porosity: 0.4 }

/** A slope whose crest is 4 m long, with a tunnel. */
const slope = parseModel({
  format: 1,
  analysis: 'plane-strain',
  lattice: { spacing: 0.1 },
  materials: { clay: { ...soil, conductivity: [1e-7, 2e-8] } },
  regions: [
    {
      polygon: {
        points: [
          [0, 0],
          [10, 0],
          [4, 6],
          [0, 6],
        ],
      },
      material: 'clay',
    },
    { name: 'tunnel', circle: { centre: [3, 3], radius: 1 }, material: null },
  ],
  stages: [{ name: 'Rest', type: 'dynamic', duration: 1, timeStep: 0.1 }],
})

const toPixel = ([x, y]: number[]): Pixel => [10 * x, -10 * y]
const pieces = (boundary: Boundary) => piecesOf(slope, boundary, toPixel, 5)

test('a face is drawn only where the soil reaches it, and within its box', () => {
  const crest = pieces({ face: 'ymax' })
  expect([crest[0].from[0], crest.at(-1)!.to[0]]).toEqual([0, 40])
  expect(crest.every(({ outward }) => outward[1] === -1)).toBe(true)
  const part = pieces({ face: 'ymax', within: { min: [1, 0], max: [2, 6] } })
  expect([part[0].from[0], part.at(-1)!.to[0]]).toEqual([10, 20])
})

test('normals point out of the soil: up from a slope, and into a tunnel', () => {
  expect(pieces({ region: 0, edges: [1] })[0].outward).toEqual([
    expect.closeTo(Math.SQRT1_2),
    expect.closeTo(-Math.SQRT1_2),
  ])
  const lining = pieces({ region: 'tunnel' })
  // Its 63 pixels take about one piece for every 5.
  expect(lining.length).toBeGreaterThan(8)
  expect(lining.length).toBeLessThan(16)
  for (const { from, outward } of lining)
    expect((30 - from[0]) * outward[0] + (-30 - from[1]) * outward[1]).toBeGreaterThan(9)
})

test('the summary words every parameter of a material, with its unit', () => {
  const { rows } = summarize(slope).find(({ title }) => title.includes('clay'))!
  expect(Object.fromEntries(rows.map(({ label, value }) => [label, value]))).toEqual({
    'Soil model': 'Linear elastic',
    'Bulk modulus': '20 MPa',
    'Shear modulus': '10 MPa',
    'Density of the grains': '2650 kg/m³',
    Porosity: '0.4',
    'Hydraulic conductivity': '1×10⁻⁷ m/s, 2×10⁻⁸ m/s',
  })
})
