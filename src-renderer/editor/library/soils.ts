/** Soils to start from. The values are of the usual size for each, and are no substitute for a site's tests. */
import { STIFFNESS_KEYS } from '../../../src-solver/materials/stiffness.ts'
import type { DraftMaterial } from '../draft/draft.ts'

export const ELASTIC_SOIL: DraftMaterial = {
  model: 'linear-elastic',
  bulkModulus: '25 MPa',
  shearModulus: '12 MPa',
  solidDensity: 2650,
  porosity: 0.4,
  conductivity: 1e-5,
}

function frictional(
  moduli: [number, number],
  strength: [number, number, number],
  porosity: number,
  conductivity: number,
): DraftMaterial {
  const [bulkModulus, shearModulus] = moduli.map((modulus) => `${modulus} MPa`)
  const [cohesion, friction, dilation] = strength
  const mohrCoulomb = {
    cohesion: `${cohesion} kPa`,
    frictionAngle: `${friction} deg`,
    dilationAngle: `${dilation} deg`,
  }
  return {
    model: 'mohr-coulomb',
    bulkModulus,
    shearModulus,
    ...mohrCoulomb,
    solidDensity: 2650,
    porosity,
    conductivity,
  }
}

export const SOILS = {
  'elastic soil': ELASTIC_SOIL,
  'loose sand': frictional([15, 7], [1, 30, 0], 0.45, 1e-4),
  'dense sand': frictional([50, 25], [1, 38, 8], 0.35, 5e-5),
  gravel: frictional([100, 50], [1, 40, 10], 0.3, 1e-2),
  silt: frictional([10, 4], [5, 28, 0], 0.42, 1e-7),
  'stiff clay': frictional([30, 12], [20, 24, 0], 0.38, 1e-10),
  'soft clay': {
    model: 'modified-cam-clay',
    bulkModulus: '5 MPa',
    shearModulus: '2 MPa',
    criticalStateSlope: 0.9,
    lambdaStar: 0.1,
    kappaStar: 0.02,
    preconsolidation: '150 kPa',
    solidDensity: 2700,
    porosity: 0.55,
    conductivity: 1e-9,
  },
  rock: { ...ELASTIC_SOIL, bulkModulus: '3 GPa', shearModulus: '2 GPa', porosity: 0.1, conductivity: 1e-9 },
} satisfies Record<string, DraftMaterial>

/** The same soil under another model: it keeps the parameters among `keys`, and takes the rest from a typical soil. */
export function withSoilModel(soil: DraftMaterial, model: string, keys: string[]): DraftMaterial {
  const typical = Object.values(SOILS).find((other) => other.model === model)
  const kept = Object.entries(soil).filter(([key, value]) => keys.includes(key) && value !== undefined)
  // The typical soil's stiffness would be too much beside the soil's own, if that is given by other constants.
  const isStiffness = (key: string): boolean => [...STIFFNESS_KEYS, 'shearWaveSpeed'].includes(key)
  const hasOwn = kept.filter(([key]) => isStiffness(key)).length === 2
  const isGiven = (key: string): boolean =>
    isStiffness(key) ? hasOwn : key === 'solidDensity' && soil.unitWeight !== undefined
  const rest = Object.entries(typical ?? {}).filter(([key]) => !isGiven(key))
  const own = kept.filter(([key]) => hasOwn || !isStiffness(key) || key in (typical ?? {}))
  // Only a soil with a cohesion has one that grows.
  if (soil.withDepth && !keys.includes('cohesion'))
    own.push(['withDepth', Object.fromEntries(Object.entries(soil.withDepth).filter(([key]) => key !== 'cohesion'))])
  return { ...Object.fromEntries(rest), ...Object.fromEntries(own), model } as DraftMaterial
}

/** What a soil of a hydraulic conductivity, in m/s, usually is. */
export function soilOfConductivity(conductivity: number): string {
  const floors = { 'a gravel': 5e-3, 'a sand': 1e-5, 'a silt': 1e-8, 'a clay': 1e-12 }
  return Object.entries(floors).find(([, floor]) => conductivity >= floor)?.[0] ?? 'intact rock'
}
