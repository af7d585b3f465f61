/** The soils in the terms of a geotechnical report, whichever way the model gave them. */
import { max, sort } from 'd3-array'
import { parametersAt } from '../../../../src-solver/materials/in-situ.ts'
import type { MaterialParameters } from '../../../../src-solver/materials/index.ts'
import { moduliOf, type Stiffness } from '../../../../src-solver/materials/stiffness.ts'
import { GRAVITY } from '../../../../src-solver/materials/weight.ts'
import type { Model } from '../../../../src-solver/model/schema.ts'
import { soilsOf, type Soil } from '../../../../src-solver/model/soils.ts'
import { describeMaterial } from '../../../shared/summaries/model-words.ts'
import { regionBounds } from '../../../shared/sketch/outline.ts'
import { formatPercent, formatValue } from '../../../shared/text/numbers.ts'
import { formatLength, formatQuantity } from '../../../shared/text/units.ts'
import { paragraph, type Block } from '../document.ts'
import { listed, ofFirst, type Finder } from '../finding.ts'

/** Each column with its meaning. */
const COLUMNS = {
  weight: ['γ sat\n(kN/m³)', 'γ sat is the saturated unit weight'],
  above: ['γ unsat\n(kN/m³)', 'γ unsat that above the water table'],
  young: ['E\n(MPa)', 'E and ν are the drained Young’s modulus and Poisson’s ratio'],
  poisson: ['ν', ''],
  cohesion: ['c′\n(kPa)', 'c′, φ′ and ψ are the cohesion and the angles of friction and dilation'],
  friction: ['φ′\n(°)', ''],
  dilation: ['ψ\n(°)', ''],
  conductivity: ['k\n(m/s)', 'k is the hydraulic conductivity'],
  speed: ['Vs\n(m/s)', 'Vs is the shear wave speed of the saturated soil'],
  porosity: ['n', 'n is the porosity'],
  rest: ['K₀', 'K₀ is the earth pressure at rest'],
} as const
type Values = Partial<Record<keyof typeof COLUMNS, number | number[]>>

/** The model's keys that the columns, or words of their own, tell. */
const TOLD = [
  ...['unitWeight', 'solidDensity', 'unitWeightAboveWater', 'densityAboveWater', 'porosity', 'conductivity', 'K0'],
  ...['bulkModulus', 'shearModulus', 'youngsModulus', 'poissonRatio', 'shearWaveSpeed'],
  ...['cohesion', 'frictionAngle', 'dilationAngle', 'damping', 'withDepth'],
]

const degrees = (radians: number): number => (180 * radians) / Math.PI

function elasticOf(given: MaterialParameters, density: number): Values {
  // Its bulk modulus grows with the pressure, so it has no one E.
  if ('elasticity' in given && given.elasticity === 'pressure-dependent')
    return { poisson: given.poissonRatio, speed: given.shearModulus && Math.sqrt(given.shearModulus / density) }
  const { bulk, shear } = moduliOf(parametersAt<Stiffness>(given, { depth: 0, density }))
  return {
    young: (9e-6 * bulk * shear) / (3 * bulk + shear),
    poisson: Number(((3 * bulk - 2 * shear) / (6 * bulk + 2 * shear)).toFixed(9)),
    speed: Math.sqrt(shear / density),
  }
}

function valuesOf(model: Model, { name, density, dryDensity, porosity, restCoefficient }: Soil): Values {
  const given = model.materials[name]
  // In triaxial compression, sin φ′ = 3M / (6 + M).
  const strength =
    'cohesion' in given
      ? {
          cohesion: given.cohesion / 1e3,
          friction: degrees(given.frictionAngle),
          dilation: degrees(given.dilationAngle),
        }
      : 'criticalStateSlope' in given
        ? { friction: degrees(Math.asin((3 * given.criticalStateSlope) / (6 + given.criticalStateSlope))) }
        : {}
  return {
    ...{ weight: (GRAVITY * density) / 1e3, porosity, conductivity: given.conductivity },
    above: model.gravity ? (GRAVITY * dryDensity) / 1e3 : undefined,
    rest: model.gravity && model.initial.procedure === 'k0' ? restCoefficient : undefined,
    ...elasticOf(given, density),
    ...strength,
  }
}

function growthWords(given: MaterialParameters): string[] {
  const growth: { below?: number; youngsModulus?: number; cohesion?: number } =
    ('withDepth' in given && given.withDepth) || {}
  const from = growth.below === undefined ? 'its top' : `y = ${formatLength(growth.below)}`
  return Object.entries({ E: growth.youngsModulus, 'c′': growth.cohesion }).flatMap(([symbol, rate]) =>
    rate ? `${symbol} grows by ${formatQuantity(rate, 'Pa')} for each metre below ${from}` : [],
  )
}

function furtherWords(given: MaterialParameters): string {
  const rest = Object.entries(given).filter(
    ([key, value]) => !TOLD.includes(key) && (key !== 'tensileStrength' || value),
  )
  const { parameters } = describeMaterial(Object.fromEntries(rest) as MaterialParameters)
  const { damping } = given
  const frequencies = damping?.frequencies.map((frequency) => formatQuantity(frequency, 'Hz')).join(' and ')
  return [
    ...parameters.map(({ label, value }) => `${label}: ${value}`),
    ...growthWords(given),
    ...(damping ? [`Rayleigh damping of ${formatPercent(100 * damping.ratio)} at ${frequencies}`] : []),
  ].join('\n')
}

/** A sentence for each soil model, or a table where there is more to say. */
function modelBlock(model: Model, names: string[]): Block {
  const rows = names.map((name) => {
    const given = model.materials[name]
    const takesNoTension = 'tensileStrength' in given && given.tensileStrength === 0
    return [
      name,
      describeMaterial(given).soil + (takesNoTension ? ', with no tensile strength' : ''),
      furtherWords(given),
    ]
  })
  if (rows.some(([, , further]) => further))
    return { kind: 'table', caption: 'Soil models', header: ['Soil', 'Model', 'Further parameters'], rows }
  const groups = Map.groupBy(rows, ([, words]) => words)
  return paragraph(
    Array.from(groups, ([words, alike]) => `Soil model of ${listed(alike.map(([name]) => name))}: ${words}.`).join(' '),
  )
}

/** Those that some region is made of, from the top down. */
export function soilsInUse(model: Model): Soil[] {
  const topOf = ({ name }: Soil): number | undefined =>
    max(model.regions, (region) => (region.material === name ? regionBounds(region).max[1] : undefined))
  return sort(
    soilsOf(model).filter((soil) => topOf(soil) !== undefined),
    (soil) => -topOf(soil)!,
  )
}

export function soilBlocks({ subject }: Finder): Block[] {
  const { model } = subject
  const soils = soilsInUse(model)
  const values = soils.map((soil) => valuesOf(model, soil))
  const keys = (Object.keys(COLUMNS) as (keyof Values)[]).filter((key) => values.some((own) => own[key] !== undefined))
  const cell = (value: Values['weight']): string =>
    value === undefined
      ? '–'
      : [value]
          .flat()
          .map((one) => formatValue(one))
          .join('\n')
  const givens = soils.map(({ name }) => model.materials[name])
  const notes = [
    `${keys.flatMap((key) => COLUMNS[key][1] || []).join('; ')}.`,
    givens.some(({ conductivity }) => Array.isArray(conductivity)) &&
      'Several values of k are along x, y and z in turn.',
    givens.some((given) => 'criticalStateSlope' in given) && 'For Cam-Clay, φ′ is that of M in triaxial compression.',
    givens.some((given) => 'withDepth' in given && given.withDepth) &&
      'What grows with depth is given where its growth begins.',
  ]
  return [
    {
      kind: 'table',
      caption: `Soil parameters${ofFirst(subject)}`,
      header: ['Soil', ...keys.map((key) => COLUMNS[key][0])],
      rows: soils.map(({ name }, i) => [name, ...keys.map((key) => cell(values[i][key]))]),
    },
    paragraph(notes.filter(Boolean).join(' '), 'note'),
    modelBlock(
      model,
      soils.map(({ name }) => name),
    ),
  ]
}
