/** A model's scheme, materials, conditions and stages in words. */
import { materialSchema, SOIL_MODELS, type MaterialParameters } from '../../../src-solver/materials/index.ts'
import { describeField, inWords, valueAt, type Path } from '../../../src-solver/model/describe.ts'
import {
  AXES,
  integratorOf,
  takesCurve,
  type Condition,
  type Curve,
  type Integrator,
  type Model,
  type Stage,
} from '../../../src-solver/model/schema.ts'
import { horizonOf } from '../../../src-solver/scheme/stencil.ts'
import { formatParameter } from '../studies/parameters.ts'
import { formatLength, formatQuantity } from '../text/units.ts'

export interface Row {
  label: string
  value: string
}

export const ANALYSES: Record<Model['analysis'], string> = { 'plane-strain': 'Plane strain', '3d': '3D' }
export const ORDERS: Record<Model['lattice']['order'], string> = { 4: 'Fourth order', 2: 'Second order, the paper’s' }
export const INTEGRATORS: Record<Integrator['type'], string> = {
  'generalized-alpha': 'Generalized-α',
  newmark: 'Newmark',
  sdirk2: 'SDIRK2',
  'backward-euler': 'Backward Euler',
}
export const STAGE_TYPES: Record<Stage['type'], string> = {
  dynamic: 'Dynamic',
  consolidation: 'Consolidation',
  static: 'Static, drained',
}
export const CONDITIONS: Record<Condition['type'], { words: string; unit: string }> = {
  fixed: { words: 'fixed', unit: '' },
  roller: { words: 'rollers', unit: '' },
  displacement: { words: 'displacement', unit: 'm' },
  velocity: { words: 'velocity', unit: 'm/s' },
  acceleration: { words: 'acceleration', unit: 'm/s²' },
  traction: { words: 'traction', unit: 'Pa' },
  pressure: { words: 'pressure', unit: 'Pa' },
  drained: { words: 'drained', unit: 'Pa' },
  flux: { words: 'inflow', unit: 'm/s' },
  water: { words: 'standing water', unit: 'm' },
  absorbing: { words: 'absorbing', unit: '' },
  compliant: { words: 'compliant base', unit: 'm/s²' },
}

function describeCurve(curve: Curve): string {
  if (curve.type === 'table') return `a table of ${curve.points.length} points`
  if (curve.type === 'file') return `the record ${curve.path}`
  const wave = `${curve.type === 'sine' ? 'sine' : '(1 − cosine)'} at ${formatQuantity(curve.frequency, 'Hz')}`
  return curve.until === undefined ? wave : `${wave} until ${formatQuantity(curve.until, 's')}`
}

function describeCondition(condition: Condition, curves: Model['curves']): string {
  const { words, unit } = CONDITIONS[condition.type]
  if (condition.type === 'water') return `${words} up to ${formatLength(condition.level)}`
  if (!takesCurve(condition)) return words
  if (condition.type === 'drained' && condition.value === 0) return words
  const amount =
    'value' in condition
      ? formatQuantity(condition.value, unit)
      : AXES.flatMap((a) => (condition[a] === undefined ? [] : `${a} ${formatQuantity(condition[a], unit)}`)).join(', ')
  return `${words} ${amount}${condition.curve ? ` × ${describeCurve(curves[condition.curve])}` : ''}`
}

function parameterRows(material: MaterialParameters, path: Path): Row[] {
  const [field, value] = [describeField(materialSchema, material, path), valueAt(material, path)]
  if (!field?.title || value === undefined || path[0] === 'colour') return []
  if (field.type === 'group') return field.keys.flatMap((key) => parameterRows(material, [...path, key]))
  return [
    {
      label: field.title,
      value:
        typeof value === 'string' ? inWords(value) : formatParameter(value, 'kind' in field ? field.kind : undefined),
    },
  ]
}

/** The title of its soil model, and its parameters. */
export function describeMaterial(material: MaterialParameters): { soil: string; parameters: Row[] } {
  const { schema } = SOIL_MODELS.find((soil) => soil.schema.shape.model.value === material.model)!
  const parameters = Object.keys(schema.shape).flatMap((key) => parameterRows(material, [key]))
  return { soil: schema.meta()?.title ?? '', parameters }
}

/** A row for each boundary. */
export function conditionRows({ conditions }: Stage, curves: Model['curves']): Row[] {
  const rows = [...Map.groupBy(conditions, ({ on }) => on)].map(([label, applied]) => ({
    label,
    value: applied.map((condition) => describeCondition(condition, curves)).join('; '),
  }))
  return rows.length > 0 ? rows : [{ label: 'Every face', value: 'free and impervious' }]
}

export function schemeRows(lattice: Model['lattice']): Row[] {
  const horizon = horizonOf(lattice)
  return [
    { label: 'Scheme', value: ORDERS[lattice.order] },
    { label: 'Horizon', value: `${formatLength(horizon * lattice.spacing)}, or ${horizon} spacings` },
  ]
}

/** `version` is that of the solver that computed the stage. The first one's default in a dynamic stage was Newmark. */
export function stageRows({ type, duration, timeStep, integrator }: Stage, version?: number): Row[] {
  const scheme =
    version === 1 && type === 'dynamic' && !integrator ? 'newmark' : integratorOf({ type, integrator }).type
  return [
    { label: 'Type', value: type === 'static' ? STAGE_TYPES[type] : `${STAGE_TYPES[type]}, ${INTEGRATORS[scheme]}` },
    { label: 'Duration', value: formatQuantity(duration, 's') },
    { label: 'Time step', value: formatQuantity(timeStep, 's') },
  ]
}
