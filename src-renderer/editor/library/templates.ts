/** Models to start from. Each runs as it is, in seconds. */
import type { Draft, DraftCondition, DraftRegion } from '../draft/draft.ts'
import { excavation } from './excavation.ts'
import { siteResponse } from './site-response.ts'
import { ELASTIC_SOIL, SOILS } from './soils.ts'
import { PLANE, SIDES, SUPPORTS } from './template-parts.ts'

export function emptyModel(): Draft {
  return {
    ...PLANE,
    name: 'Untitled',
    lattice: { spacing: 0.5, order: 4 },
    materials: {},
    regions: [],
    stages: [{ name: 'Stage 1', type: 'dynamic', duration: 1, timeStep: 0.01 }],
  }
}

const BOX = { ...SIDES, top: { face: 'ymax' } } as const
const DRAINED_TOP: DraftCondition[] = [...SUPPORTS, { on: 'top', type: 'drained' }]

function layer(name: string, material: string, width: number, bottom: number, top: number): DraftRegion {
  return { name, box: { min: [0, bottom], max: [width, top] }, material }
}

function ramp(time: number | string): Draft['curves'] {
  return {
    ramp: {
      type: 'table',
      points: [
        [0, 0],
        [time, 1],
      ],
    },
  }
}

function column(): Draft {
  const conditions: DraftCondition[] = [...DRAINED_TOP, { on: 'top', type: 'pressure', value: '100 kPa' }]
  return {
    ...emptyModel(),
    name: 'Column',
    lattice: { spacing: 0.2, order: 4 },
    materials: { soil: { ...ELASTIC_SOIL, conductivity: 1e-8 } },
    regions: [layer('column', 'soil', 2, 0, 10)],
    boundaries: BOX,
    stages: [{ name: 'Consolidate', type: 'consolidation', duration: '30 day', timeStep: '6 h', conditions }],
    probes: { top: [1, 10], base: [1, 0] },
  }
}

function footing(): Draft {
  const load: DraftCondition = { on: 'footing', type: 'pressure', value: '50 kPa', curve: 'pulse' }
  return {
    ...emptyModel(),
    name: 'Footing',
    lattice: { spacing: 0.25, order: 4 },
    materials: { soil: ELASTIC_SOIL },
    regions: [layer('ground', 'soil', 30, 0, 12)],
    boundaries: { ...BOX, footing: { face: 'ymax', within: { min: [14, 12], max: [16, 12] } } },
    curves: { pulse: { type: 'one-minus-cosine', frequency: 10, until: 0.1 } },
    stages: [{ name: 'Impact', type: 'dynamic', duration: 0.3, timeStep: 0.002, conditions: [...DRAINED_TOP, load] }],
    probes: { A: [15, 12], B: [22, 12] },
  }
}

function biaxial(): Draft {
  const conditions: DraftCondition[] = [
    { on: 'base', type: 'fixed' },
    { on: 'top', type: 'displacement', x: 0, y: '-5 mm', curve: 'ramp' },
    { on: 'top', type: 'drained' },
    { on: 'left', type: 'pressure', value: '100 kPa' },
    { on: 'right', type: 'pressure', value: '100 kPa' },
  ]
  return {
    ...emptyModel(),
    name: 'Biaxial specimen',
    // Where the clay softens, the horizon sets the width of its shear bands, and only order 2 lets one choose it.
    lattice: { spacing: '4 mm', order: 2 },
    materials: { clay: { ...SOILS['soft clay'], conductivity: 1e-7 } },
    regions: [layer('specimen', 'clay', 0.08, 0, 0.16)],
    boundaries: BOX,
    curves: ramp('10 min'),
    initial: { effectiveStress: ['-100 kPa', '-100 kPa', '-100 kPa'] },
    stages: [{ name: 'Shear', type: 'consolidation', duration: '10 min', timeStep: '10 s', conditions }],
    probes: { centre: [0.04, 0.08] },
  }
}

function layeredGround(): Draft {
  const conditions: DraftCondition[] = [
    ...DRAINED_TOP,
    { on: 'fill', type: 'pressure', value: '30 kPa', curve: 'ramp' },
  ]
  return {
    ...emptyModel(),
    name: 'Layered ground',
    gravity: true,
    waterTable: 16,
    materials: { crust: SOILS['stiff clay'], sand: SOILS['dense sand'], silt: SOILS.silt },
    regions: [layer('sand', 'sand', 40, 0, 6), layer('silt', 'silt', 40, 6, 13), layer('crust', 'crust', 40, 13, 16)],
    boundaries: { ...BOX, fill: { face: 'ymax', within: { min: [0, 16], max: [10, 16] } } },
    curves: ramp('2 day'),
    stages: [{ name: 'Fill', type: 'consolidation', duration: '10 day', timeStep: '6 h', conditions }],
    probes: { A: [0, 16], B: [5, 9.5] },
  }
}

function slope(): Draft {
  const points = [
    [0, 0],
    [50, 0],
    [50, 6],
    [36, 6],
    [16, 16],
    [0, 16],
  ]
  return {
    ...emptyModel(),
    name: 'Slope',
    gravity: true,
    waterTable: 5,
    materials: { clay: SOILS['stiff clay'] },
    regions: [{ name: 'slope', polygon: { points }, material: 'clay' }],
    boundaries: SIDES,
    initial: { procedure: 'gravity-loading' },
    stages: [{ name: 'Own weight', type: 'static', duration: 1, timeStep: 0.1, conditions: SUPPORTS }],
    probes: { crest: [16, 16], toe: [36, 6] },
  }
}

export const TEMPLATES: Record<string, () => Draft> = {
  'Empty model': emptyModel,
  Column: column,
  Footing: footing,
  'Biaxial specimen': biaxial,
  'Layered ground': layeredGround,
  Slope: slope,
  Excavation: excavation,
  'Site response': siteResponse,
}
