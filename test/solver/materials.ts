const WATER = { solidDensity: 2000, porosity: 0.3, conductivity: 3e-5 }
const ELASTIC = { bulkModulus: 25e6, shearModulus: 11.54e6, ...WATER }
const CRITICAL_STATE = {
  model: 'modified-cam-clay',
  criticalStateSlope: 1,
  lambdaStar: 0.1,
  kappaStar: 0.03,
  preconsolidation: 250e3,
}
const COULOMB = { model: 'mohr-coulomb', ...ELASTIC, cohesion: 10e3, frictionAngle: '30 deg' }

/** Every soil model, in each of its variants. */
export const MATERIALS = {
  elastic: { model: 'linear-elastic', ...ELASTIC },
  camClay: { ...CRITICAL_STATE, ...ELASTIC },
  swellingCamClay: { ...CRITICAL_STATE, ...WATER, elasticity: 'pressure-dependent', shearModulus: 3e6 },
  poissonCamClay: {
    ...CRITICAL_STATE,
    ...WATER,
    elasticity: 'pressure-dependent',
    poissonRatio: 0.3,
    criticalStateSlope: 1.3,
  },
  coulomb: COULOMB,
  dilatantCoulomb: { ...COULOMB, dilationAngle: '12 deg', tensileStrength: 4e3 },
  sand: { ...COULOMB, cohesion: 0, frictionAngle: '38 deg', dilationAngle: '38 deg' },
  tresca: { ...COULOMB, cohesion: 60e3, frictionAngle: 0, tensileStrength: 1e9 },
  softeningCoulomb: {
    ...COULOMB,
    dilationAngle: '8 deg',
    tensileStrength: 1e9,
    softening: { strain: 0.05, cohesion: 1e3, frictionAngle: '22 deg' },
  },
}
