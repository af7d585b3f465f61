/** The geometry and the ground water, in tables. */
import { regionIndex } from '../../../../src-solver/model/construction.ts'
import { SHAPE_KINDS, type Boundary, type Model, type Region } from '../../../../src-solver/model/schema.ts'
import { shapeOf } from '../../../../src-solver/model/shapes.ts'
import { formatPlace } from '../../../../src-solver/values/problems.ts'
import { ANALYSES } from '../../../shared/summaries/model-words.ts'
import { formatValue } from '../../../shared/text/numbers.ts'
import { formatLength, formatQuantity } from '../../../shared/text/units.ts'
import { facts, type Block } from '../document.ts'
import { capital, ofFirst, type Finder } from '../finding.ts'

/** A polygon with more corners is given by its bounds. */
const MOST_CORNERS = 12

const stress = (pascals: number): string => formatQuantity(pascals, 'Pa')
/** Its spaces do not break. */
export const placeWords = (place: number[]): string => formatPlace(place).replaceAll(' ', '\u00a0').replaceAll('-', '−')

export function regionName(model: Model, reference: string | number): string {
  const index = regionIndex(model, reference)
  return model.regions[index].name ?? `Region ${index + 1}`
}

function shapeWords(region: Region): string {
  const { polygon, file, cylinder } = region
  const ball = region.circle ?? region.sphere
  const kind = file ? `From ${file.path}` : capital(SHAPE_KINDS.find((key) => region[key])!)
  if (ball) return `${kind} of radius ${formatLength(ball.radius)} about ${placeWords(ball.centre)}`
  if (cylinder)
    return `${kind} of radius ${formatLength(cylinder.radius)} from ${placeWords(cylinder.from)} to ${placeWords(cylinder.to)}`
  const { min, max } = shapeOf(region).bounds
  if (!polygon || polygon.points.length > MOST_CORNERS) return `${kind}, ${placeWords(min)} to ${placeWords(max)}`
  return `${kind} ${polygon.points.map(placeWords).join(', ')}${polygon.z ? `, z from ${polygon.z.join(' to ')}` : ''}`
}

const FACES = { xmin: 'left side', xmax: 'right side', ymin: 'base', ymax: 'top', zmin: 'back', zmax: 'front' }

function boundaryWords(model: Model, { face, region, edges, within }: Boundary): string {
  return [
    face && `The ${FACES[face]}`,
    region !== undefined && `The surface of ${regionName(model, region)}`,
    edges && `${edges.length > 1 ? 'edges' : 'edge'} ${edges.join(', ')}`,
    within && `from ${placeWords(within.min)} to ${placeWords(within.max)}`,
  ]
    .filter(Boolean)
    .join(', ')
}

export function groundBlocks({ subject }: Finder): Block[] {
  const { model } = subject
  const { fluid, initial, waterTable, gravity, lattice } = model
  const state = [
    gravity && `From the soil’s weight, by ${initial.procedure === 'k0' ? 'K₀' : 'gravity loading'}`,
    initial.effectiveStress.some(Boolean) && `σ′ of ${initial.effectiveStress.map(stress).join(', ')}`,
    initial.porePressure !== 0 && `pore pressure of ${stress(initial.porePressure)}`,
  ].filter(Boolean)
  const table = waterTable === undefined ? 'None: the ground is dry' : `Water table at y = ${formatLength(waterTable)}`
  const settings = Object.entries({
    Analysis: `${ANALYSES[model.analysis]}, ${model.kinematics} strain${lattice.periodic.length > 0 ? `, periodic in ${lattice.periodic.join(' and ')}` : ''}`,
    'Ground water': gravity ? table : 'Saturated, with gravity left out',
    'Pore fluid': `${formatValue(fluid.density, 4)} kg/m³, bulk modulus ${stress(fluid.bulkModulus)}${fluid.inertia ? ', with its inertia' : ''}`,
    'Initial stress': capital(state.join('; ')) || 'None',
  }).map(([label, value]) => ({ label, value }))
  const rows = [
    ...model.regions.map((region, i) => [
      regionName(model, i),
      region.material ? `Region of ${region.material}` : 'Void',
      shapeWords(region),
    ]),
    ...Object.entries(model.boundaries).map(([name, boundary]) => [name, 'Boundary', boundaryWords(model, boundary)]),
    ...Object.entries(model.probes).map(([name, place]) => [name, 'Probe', placeWords(place)]),
  ]
  return [
    facts(settings, `Basis of the analysis${ofFirst(subject)}`),
    { kind: 'table', caption: 'Regions, boundaries and probes', header: ['Name', 'Kind', 'Place, in metres'], rows },
  ]
}
