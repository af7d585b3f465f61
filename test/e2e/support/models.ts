import type { ModelFile } from '../../../src-solver/model/schema.ts'

export const ODD_NAME = `<img src=x> & "quotes" 'too'`

/** A 4 m by 3 m block, with a hole off its centre, whose upper right part is pressed down. */
export const HOLED_BLOCK: ModelFile = {
  format: 1,
  name: ODD_NAME,
  analysis: 'plane-strain',
  lattice: { spacing: 0.1 },
  materials: {
    sand: {
      model: 'linear-elastic',
      bulkModulus: '20 MPa',
      shearModulus: '10 MPa',
      solidDensity: 2650,
      porosity: 0.4,
      conductivity: 0.01,
    },
  },
  regions: [
    { box: { min: [10, 20], max: [14, 23] }, material: 'sand' },
    { circle: { centre: [11, 22], radius: 0.5 }, material: null },
  ],
  boundaries: { base: { face: 'ymin' }, plate: { face: 'ymax', within: { min: [13, 20], max: [14, 23] } } },
  curves: {
    ramp: {
      type: 'table',
      points: [
        [0, 0],
        [0.2, 1],
      ],
    },
  },
  stages: [
    {
      name: 'Press',
      type: 'dynamic',
      duration: 0.2,
      timeStep: 0.01,
      conditions: [
        { on: 'base', type: 'fixed' },
        { on: 'plate', type: 'displacement', y: '-2 mm', curve: 'ramp' },
      ],
    },
  ],
  probes: { low: [10.5, 20.5], high: [13.5, 22.5], [ODD_NAME]: [12, 21] },
  output: { frames: 10 },
}
