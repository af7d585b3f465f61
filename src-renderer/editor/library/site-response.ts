import { range } from 'd3-array'
import { tidy } from '../../../src-main/shared/text/numbers.ts'
import type { Draft, DraftCurve, DraftMaterial } from '../draft/draft.ts'
import { withLayers } from '../draft/layers.ts'
import { PLANE } from './template-parts.ts'

const [DURATION, STEP] = [6, 0.01]

/**
 * Stands in for the user's record: two Ricker wavelets, (1 − 2s²) exp(−s²) with s = π f (t − t₀), which between them
 * span 0.5 to 10 Hz and leave the ground at rest. Its peak is 0.1 g.
 */
function examplePulse(): DraftCurve {
  const ricker = (frequency: number, time: number): number => {
    const square = (Math.PI * frequency * (time - 1)) ** 2
    return (1 - 2 * square) * Math.exp(-square)
  }
  const times = range(DURATION / STEP + 1).map((i) => tidy(i * STEP))
  const values = times.map(
    (time) => Number((0.981 * (0.35 * ricker(1.5, time) + 0.65 * ricker(5, time))).toFixed(6)) + 0,
  )
  return { type: 'file', path: 'An example pulse', unit: 'm/s2', record: { times, values } }
}

/** The damping is met at the column's first frequency, 1 / 4 Σ (h / Vs), and at five times that. */
function soil(shearWaveSpeed: number, unitWeight: number, conductivity: number): DraftMaterial {
  const damping = { ratio: '5 %', frequencies: [2, 10] }
  const weight = { unitWeight: `${unitWeight} kN/m3`, porosity: 0.4 }
  return { model: 'linear-elastic', shearWaveSpeed, poissonRatio: 0.3, ...weight, conductivity, damping }
}

/** One column of level ground, on rock that sends in the motion of its outcrop. */
export function siteResponse(): Draft {
  const layers = [
    { soil: 'upper sand', to: 6 },
    { soil: 'marine clay', to: 18 },
    { soil: 'lower gravel', to: 30 },
  ]
  const rock = { density: 2200, shearWaveSpeed: 760 }
  return withLayers({
    ...PLANE,
    name: 'Site response',
    lattice: { spacing: 0.5, order: 4, periodic: ['x'] },
    gravity: true,
    materials: {
      'upper sand': soil(180, 18, 1e-5),
      'marine clay': soil(200, 17, 1e-9),
      'lower gravel': soil(400, 20, 1e-4),
    },
    boreholes: { x: [0, 2], logs: [{ name: 'BH1', level: 0, waterDepth: 2, layers }] },
    regions: [],
    boundaries: { base: { face: 'ymin' } },
    curves: { earthquake: examplePulse() },
    stages: [
      {
        name: 'Earthquake',
        type: 'dynamic',
        duration: DURATION,
        timeStep: STEP,
        conditions: [{ on: 'base', type: 'compliant', x: 1, curve: 'earthquake', ...rock }],
      },
    ],
    probes: { surface: [1, 0], 'mid-depth': [1, -15] },
  })
}
