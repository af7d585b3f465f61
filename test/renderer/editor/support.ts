import { produce } from 'immer'
import type { Draft } from '../../../src-renderer/editor/draft/draft.ts'
import { ELASTIC_SOIL } from '../../../src-renderer/editor/library/soils.ts'

/** A slope on a base layer, with a tunnel that its second stage digs. Regions are referred to by name and by number. */
export const SLOPE: Draft = {
  format: 1,
  analysis: 'plane-strain',
  lattice: { spacing: '50 cm' },
  materials: { sand: ELASTIC_SOIL, 'clay.1': { ...ELASTIC_SOIL, conductivity: [1e-7, 2e-8] } },
  regions: [
    { box: { min: [0, 0], max: ['2000 cm', 2] }, material: 'sand' },
    {
      name: 'bank',
      polygon: {
        points: [
          [0, 2],
          [16, 2],
          [8, 10],
          [0, 10],
        ],
      },
      material: 'clay.1',
    },
    { name: 'tunnel', circle: { centre: [4, 6], radius: 1 }, material: null },
  ],
  boundaries: { base: { face: 'ymin' }, face: { region: 1, edges: [1] }, lining: { region: 'tunnel' } },
  curves: {
    ramp: {
      type: 'table',
      points: [
        [0, 0],
        [1, 1],
      ],
    },
  },
  stages: [
    { name: 'Rest', type: 'dynamic', duration: 1, timeStep: 0.1, conditions: [{ on: 'base', type: 'fixed' }] },
    {
      name: 'Dig',
      type: 'dynamic',
      duration: 1,
      timeStep: 0.1,
      dig: [2],
      conditions: [
        { on: 'base', type: 'fixed' },
        { on: 'lining', type: 'pressure', value: '5 kPa', curve: 'ramp' },
      ],
    },
  ],
  probes: { A: [4, 8] },
}

export function edited(change: (draft: Draft) => unknown, from: Draft = SLOPE): Draft {
  return produce(from, (draft) => void change(draft))
}
