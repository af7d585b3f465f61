// Other codes and textbooks have other names for our keys. A hint may lead only to the very same quantity; where the
// nearest key is a different one, the hint says how the two are related.
import { bare, suggest } from '../values/suggest.ts'

/** Symbols count with their case, since k is not K. Words count in any case. */
const SAME: Record<string, string[]> = {
  bulkModulus: ['K', 'bulk'],
  shearModulus: ['G', 'mu', 'Gmax', 'shear'],
  youngsModulus: ['E', 'young', 'youngs', 'youngModulus', 'elasticModulus', 'modulusOfElasticity'],
  poissonRatio: ['nu', 'ν', 'poisson', 'poissonsRatio'],
  cohesion: ['c'],
  frictionAngle: ['phi', 'φ', 'friction', 'angleOfFriction'],
  dilationAngle: ['psi', 'ψ', 'dilation', 'dilatancy', 'dilatancyAngle'],
  tensileStrength: ['tensionCutOff'],
  criticalStateSlope: ['M'],
  preconsolidation: ['pc', 'preconsolidationPressure'],
  overconsolidationRatio: ['OCR'],
  preOverburdenPressure: ['POP', 'preOverburden'],
  porosity: ['n'],
  conductivity: ['k', 'hydraulicConductivity'],
  solidDensity: ['grainDensity', 'particleDensity'],
  unitWeight: ['gamma', 'γ', 'gammaSat', 'saturatedUnitWeight'],
  unitWeightAboveWater: ['gammaUnsat', 'gammaDry', 'dryUnitWeight', 'unsaturatedUnitWeight'],
  timeStep: ['dt', 'step'],
  duration: ['time'],
  waterTable: ['waterLevel', 'groundwaterLevel', 'phreaticLevel'],
  waterDepth: ['water', 'depthToWater'],
  level: ['groundLevel', 'elevation'],
  soil: ['material'],
  to: ['depth', 'bottom'],
  shearWaveSpeed: ['Vs'],
  pressureWaveSpeed: ['Vp'],
}

const RELATED: Record<string, [names: string[], relation: string]> = {
  porosity: [['e', 'e0', 'voidRatio', 'initialVoidRatio'], 'e / (1 + e) for a void ratio e'],
  solidDensity: [
    ['density', 'soilDensity', 'rho', 'bulkDensity', 'dryDensity', 'saturatedDensity', 'specificGravity', 'Gs'],
    'the density of the grains alone, such as "2650 kg/m3"',
  ],
  conductivity: [['permeability'], 'in m/s, about 1e7 times an intrinsic permeability in m²'],
  lambdaStar: [['lambda', 'Cc', 'compressionIndex'], 'λ / (1 + e), or Cc / 2.3 (1 + e)'],
  kappaStar: [['kappa', 'Cs', 'Cr', 'swellingIndex'], 'κ / (1 + e), or about Cs / 2.3 (1 + e)'],
  youngsModulus: [['Eoed', 'oedometerModulus', 'constrainedModulus'], 'that modulus times (1 + ν)(1 − 2ν) / (1 − ν)'],
  timeStep: [['steps', 'timeSteps'], 'the length of one step: the duration over their number'],
  to: [['thickness'], 'the depth of the layer’s bottom below the ground'],
  waterDepth: [['waterLevel', 'waterTable'], 'the depth of the water below the ground'],
  horizonRatio: [['horizon', 'delta'], 'the horizon over the spacing'],
}

/** The end of a message about an unknown key among the `known` ones. */
export function hintForKey(unknown: string, known: string[]): string {
  const isIt = (name: string): boolean => (name.length === 1 ? name === unknown : bare(name) === bare(unknown))
  const same = known.find((key) => SAME[key]?.some(isIt))
  if (same) return `did you mean "${same}"?`
  const related = known.find((key) => RELATED[key]?.[0].some(isIt))
  return related ? `the model takes "${related}", which is ${RELATED[related][1]}` : suggest(unknown, known)
}
