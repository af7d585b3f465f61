import type { Box } from '../../../src-solver/model/schema.ts'
import type { Draft, DraftCondition, DraftMaterial, DraftStage } from '../draft/draft.ts'
import { withLayers } from '../draft/layers.ts'
import { SOILS } from './soils.ts'
import { PLANE, SIDES, SUPPORTS } from './template-parts.ts'

const CONCRETE: DraftMaterial = {
  model: 'linear-elastic',
  youngsModulus: '25 GPa',
  poissonRatio: 0.2,
  unitWeight: '24 kN/m3',
  porosity: 0.1,
  conductivity: 1e-11,
  colour: '#8a8f98',
}

const PROP: DraftCondition = { on: 'prop', type: 'displacement', x: 0 }
/** The pit is kept dry, so the water seeps up into it from under the wall. */
const PUMPED: DraftCondition = { on: 'pit', type: 'drained', datum: 'atmospheric' }

const box = (left: number, bottom: number, right: number, top: number): Box => ({
  min: [left, bottom],
  max: [right, top],
})

function stage(
  name: string,
  timeStep: number,
  conditions: DraftCondition[],
  rest: Partial<DraftStage> = {},
): DraftStage {
  return { name, type: 'static', duration: 1, timeStep, ...rest, conditions: [...SUPPORTS, ...conditions] }
}

/** Half of a pit that is 12 m wide and 6 m deep, behind a propped diaphragm wall. The left side is its centre line. */
export function excavation(): Draft {
  const layers = [
    { soil: 'loose sand', to: 4 },
    { soil: 'dense sand', to: 18 },
  ]
  return withLayers({
    ...PLANE,
    name: 'Excavation',
    lattice: { spacing: 0.5, order: 4 },
    gravity: true,
    materials: { 'loose sand': SOILS['loose sand'], 'dense sand': SOILS['dense sand'], concrete: CONCRETE },
    boreholes: { x: [0, 30], logs: [{ name: 'BH1', x: 25, level: 0, waterDepth: 3, layers }] },
    regions: [
      { name: 'wall', box: box(6, -12, 7, 0), material: 'concrete' },
      { name: 'first lift', box: box(0, -2, 6, 0), material: null },
      { name: 'second lift', box: box(0, -6, 6, -2), material: null },
    ],
    boundaries: {
      ...SIDES,
      prop: { region: 'wall', within: box(6, -1.5, 6, -0.5) },
      pit: { region: 'second lift' },
    },
    stages: [
      stage('Wall', 1, []),
      stage('Dig to 2 m', 0.25, [], { dig: ['first lift'], resetDisplacements: true }),
      stage('Prop, dig to 6 m', 0.125, [PROP, PUMPED], { dig: ['second lift'] }),
    ],
    probes: { wall: [6.5, -6], floor: [0, -6], street: [10, 0] },
  })
}
