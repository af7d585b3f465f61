import { materialSchema, SOIL_MODELS, type MaterialParameters } from '../../src-solver/materials/index.ts'
import {
  AXES,
  takesCurve,
  type Condition,
  type Curve,
  type Integrator,
  type Model,
  type Stage,
} from '../../src-solver/model/schema.ts'
import { UNITS, type QuantityKind } from '../../src-solver/model/units.ts'
import { formatValue } from '../../src-main/figures/numbers.ts'
import { formatLength, formatQuantity } from '../../src-main/figures/units.ts'
import { prettyUnit } from '../forms/quantity.ts'
import { describeField, inWords, valueAt, type Path } from '../forms/schema.ts'
import { extents } from '../viewport/bounds.ts'
import { materialColour } from './colours.ts'
import { modelBounds } from './outline.ts'

export interface Section {
  title: string
  /** `colour` is a material's in the sketch. */
  rows: { label: string; value: string; colour?: string }[]
}

export const ANALYSES: Record<Model['analysis'], string> = { 'plane-strain': 'Plane strain', '3d': '3D' }
export const INTEGRATORS: Record<Integrator['type'], string> = {
  newmark: 'Newmark',
  sdirk2: 'SDIRK2',
  'backward-euler': 'Backward Euler',
}
export const STAGE_TYPES: Record<Stage['type'], string> = {
  dynamic: 'Dynamic',
  consolidation: 'Consolidation',
  static: 'Static, drained',
}
const CONDITIONS: Record<Condition['type'], { words: string; unit: string }> = {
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

export function describeCondition(condition: Condition, curves: Model['curves']): string {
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

function formatParameter(value: unknown, kind: QuantityKind | undefined): string {
  if (Array.isArray(value)) return value.map((entry) => formatParameter(entry, kind)).join(', ')
  if (typeof value !== 'number') return inWords(String(value))
  if (kind === 'angle') return `${formatValue((180 * value) / Math.PI, 4)}°`
  const [unit] = Object.keys(UNITS[kind ?? 'ratio'])
  // Engineers know conductivities as powers of ten of m/s.
  if (kind === 'velocity') return `${formatValue(value, 4)} ${unit}`
  return unit ? formatQuantity(value, prettyUnit(unit)) : formatValue(value, 4)
}

function parameterRows(material: MaterialParameters, path: Path): Section['rows'] {
  const [field, value] = [describeField(materialSchema, material, path), valueAt(material, path)]
  if (!field?.title || value === undefined || path[0] === 'colour') return []
  if (field.type === 'group') return field.keys.flatMap((key) => parameterRows(material, [...path, key]))
  return [{ label: field.title, value: formatParameter(value, 'kind' in field ? field.kind : undefined) }]
}

/** A lone material in full; of several, only their soil models. */
function materialSections(model: Model): Section[] {
  const materials = Object.entries(model.materials).map(([name, material]) => {
    const { schema } = SOIL_MODELS.find((soil) => soil.schema.shape.model.value === material.model)!
    const row = { label: name, value: schema.meta()?.title ?? '', colour: materialColour(model, name) }
    return { row, parameters: Object.keys(schema.shape).flatMap((key) => parameterRows(material, [key])) }
  })
  if (materials.length > 1) return [{ title: 'Materials', rows: materials.map(({ row }) => row) }]
  return materials.map(({ row, parameters }) => ({
    title: `Material “${row.label}”`,
    rows: [{ label: 'Soil model', value: row.value }, ...parameters],
  }))
}

function conditionSection({ conditions }: Stage, curves: Model['curves']): Section {
  const rows = [...Map.groupBy(conditions, ({ on }) => on)].map(([label, applied]) => ({
    label,
    value: applied.map((condition) => describeCondition(condition, curves)).join('; '),
  }))
  return {
    title: 'Supports and loads',
    rows: rows.length > 0 ? rows : [{ label: 'Every face', value: 'free and impervious' }],
  }
}

function stageRows({ type, duration, timeStep, integrator }: Stage): Section['rows'] {
  const scheme = integrator?.type ?? (type === 'dynamic' ? 'newmark' : 'sdirk2')
  return [
    { label: 'Type', value: type === 'static' ? STAGE_TYPES[type] : `${STAGE_TYPES[type]}, ${INTEGRATORS[scheme]}` },
    { label: 'Duration', value: formatQuantity(duration, 's') },
    { label: 'Time step', value: formatQuantity(timeStep, 's') },
  ]
}

function describeSize(model: Model): string {
  const sizes = extents(modelBounds(model)).map((size) => formatValue(size, 5))
  return `${sizes.join(' × ')} m`
}

export function describeBody(model: Model): string {
  return `${ANALYSES[model.analysis]} · ${describeSize(model)}`
}

export function summarize(model: Model): Section[] {
  const { lattice, stages, curves } = model
  const body = [
    { label: 'Analysis', value: ANALYSES[model.analysis] },
    { label: 'Size', value: describeSize(model) },
    { label: 'Spacing', value: formatLength(lattice.spacing) },
    { label: 'Horizon', value: formatLength(lattice.spacing * lattice.horizonRatio) },
  ]
  if (model.gravity) {
    const water = model.waterTable === undefined ? 'none' : `y = ${formatLength(model.waterTable)}`
    body.push({ label: 'Water table', value: water })
  }
  const materials = materialSections(model)
  if (stages.length === 1) {
    return [
      { title: 'Body and time', rows: [...body, ...stageRows(stages[0])] },
      ...materials,
      conditionSection(stages[0], curves),
    ]
  }
  const rows = stages.map(({ name, type, duration }) => ({
    label: name,
    value: type === 'static' ? STAGE_TYPES[type] : `${STAGE_TYPES[type]}, ${formatQuantity(duration, 's')}`,
  }))
  return [{ title: 'Body', rows: body }, ...materials, { title: 'Stages', rows }]
}
