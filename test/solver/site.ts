import { MATERIALS } from './materials.ts'
import { on } from './support.ts'

const CONFINED = [...on('base', 'fixed'), ...on('left right', 'roller')]

/** A small site that uses every kind of stage, soil model and boundary. */
export function site(kinematics = 'small') {
  return {
    format: 1,
    analysis: 'plane-strain',
    kinematics,
    lattice: { spacing: 0.5 },
    gravity: true,
    waterTable: 4,
    materials: {
      clay: { ...MATERIALS.poissonCamClay, preconsolidation: 30e3, overconsolidationRatio: 1.3, conductivity: 1e-8 },
      sand: {
        ...MATERIALS.dilatantCoulomb,
        cohesion: 2e3,
        conductivity: 1e-5,
        damping: { ratio: 0.05, frequencies: [2, 10] },
      },
    },
    regions: [
      { box: { min: [0, 0], max: [12, 3] }, material: 'clay' },
      { box: { min: [0, 3], max: [12, 5] }, material: 'sand' },
      {
        name: 'fill',
        polygon: {
          points: [
            [0, 5],
            [6, 5],
            [3, 6.5],
            [0, 6.5],
          ],
        },
        material: 'sand',
      },
      { name: 'ditch', box: { min: [9, 4.5], max: [12, 5] }, material: null },
    ],
    boundaries: { base: { face: 'ymin' }, left: { face: 'xmin' }, right: { face: 'xmax' } },
    curves: { quake: { type: 'sine', frequency: 5 } },
    stages: [
      { name: 'Dig', type: 'static', duration: 1, timeStep: 0.5, dig: ['ditch'], conditions: CONFINED },
      {
        name: 'Fill',
        type: 'consolidation',
        duration: '10 day',
        timeStep: '2.5 day',
        place: ['fill'],
        conditions: CONFINED,
      },
      {
        name: 'Shake',
        type: 'dynamic',
        duration: 0.1,
        timeStep: 0.01,
        resetDisplacements: true,
        conditions: [
          ...on('base', 'compliant', { x: 2, curve: 'quake' }),
          ...on('left', 'roller'),
          ...on('right', 'absorbing'),
        ],
      },
      {
        name: 'Drain',
        type: 'consolidation',
        duration: '400 day',
        timeStep: '2 day',
        adaptive: { tolerance: 0.02 },
        conditions: CONFINED,
      },
    ],
    probes: { clay: [2, 1.5], crest: [1, 6.5] },
    output: { frames: 2 },
  }
}
