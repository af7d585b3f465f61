import {
  ANALYSES,
  conditionRows,
  describeMaterial,
  schemeRows,
  STAGE_TYPES,
  stageRows,
  type Row,
} from '../../src-main/shared/summaries/model-words.ts'
import { formatValue } from '../../src-main/shared/text/numbers.ts'
import { formatLength, formatQuantity } from '../../src-main/shared/text/units.ts'
import type { Model } from '../../src-solver/model/schema.ts'
import { extents } from '../../src-main/shared/sketch/bounds.ts'
import { materialColour } from '../../src-main/shared/sketch/colours.ts'
import { modelBounds } from '../../src-main/shared/sketch/outline.ts'

export interface Section {
  title: string
  /** `colour` is a material's in the sketch. */
  rows: (Row & { colour?: string })[]
}

/** A lone material in full; of several, only their soil models. */
function materialSections(model: Model): Section[] {
  const materials = Object.entries(model.materials).map(([name, material]) => {
    const { soil, parameters } = describeMaterial(material)
    return { row: { label: name, value: soil, colour: materialColour(model, name) }, parameters }
  })
  if (materials.length > 1) return [{ title: 'Materials', rows: materials.map(({ row }) => row) }]
  return materials.map(({ row, parameters }) => ({
    title: `Material “${row.label}”`,
    rows: [{ label: 'Soil model', value: row.value }, ...parameters],
  }))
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
    ...schemeRows(lattice),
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
      { title: 'Supports and loads', rows: conditionRows(stages[0], curves) },
    ]
  }
  const rows = stages.map(({ name, type, duration }) => ({
    label: name,
    value: type === 'static' ? STAGE_TYPES[type] : `${STAGE_TYPES[type]}, ${formatQuantity(duration, 's')}`,
  }))
  return [{ title: 'Body', rows: body }, ...materials, { title: 'Stages', rows }]
}
