/** The name of a model's value, with what it belongs to. */
import { describeField, inWords } from '../../../src-solver/model/describe.ts'
import { AXES, modelSchema, type Model } from '../../../src-solver/model/schema.ts'

/** The schema's titles rely on their form's headings. These must stand alone. */
const ALONE: Record<string, string> = {
  'initial.procedure': 'Stress from weight',
  'initial.porePressure': 'Initial pore pressure',
  'initial.effectiveStress': 'Initial effective stress',
  'fluid.inertia': 'Inertia of the fluid',
  'stabilization.yields': 'Stabilization yields',
  'solver.tolerance': 'Tolerance of the solver',
}
const GROWTH: Record<string, string> = {
  youngsModulus: 'Young’s modulus gradient',
  cohesion: 'Cohesion gradient',
  below: 'Reference level',
}
const PLACES: Record<string, string> = { min: 'Lower', max: 'Upper', from: 'Start', to: 'End' }

const isIndex = (key: string | undefined): boolean => /^\d+$/.test(key ?? '')

/** The keys after `boreholes`. */
function boreholeTitle({ boreholes }: Model, title: string, [item, log, part, layer, key]: string[]): string {
  if ((item === 'x' || item === 'z') && log) return `${log === '0' ? 'Lower' : 'Upper'} ${item} of the ground`
  if (part === 'x' || part === 'z') return `Coordinate ${part}`
  if (!key) return title
  const soil = boreholes?.logs[Number(log)]?.layers[Number(layer)]?.soil
  const own = `layer ${Number(layer) + 1}`
  return key === 'to' ? `Bottom of ${own}${soil ? ` (${soil})` : ''}` : `${title} of ${own}`
}

/** What a value is called among those of its owner: "Cohesion", "Upper y", "Velocity along y on top". */
export function ownTitle(model: Model, keys: string[]): string {
  const [section, item, part, index] = keys
  const key = keys.findLast((step) => !isIndex(step)) ?? ''
  const entry = isIndex(keys.at(-1)) ? Number(keys.at(-1)) : undefined
  const given = describeField(modelSchema, model, keys)?.title
  const title = ALONE[`${section}.${item}`] ?? given ?? inWords(key)
  if (section === 'boreholes') return boreholeTitle(model, title, keys.slice(1))
  if (section === 'materials' && part === 'withDepth') return GROWTH[key] ?? title
  if (section === 'probes') return entry === undefined || keys.length < 3 ? 'Place' : `Coordinate ${AXES[entry]}`
  if (section === 'stages' && part === 'conditions' && keys.length > 4) {
    if (key === 'on') return `Boundary of condition ${Number(index) + 1}`
    const own = key === 'type' ? 'Condition' : AXES.some((axis) => axis === key) ? `${title} along ${key}` : title
    const on = model.stages[Number(item)]?.conditions[Number(index)]?.on
    return on === undefined ? own : `${own} on ${on}`
  }
  if (entry === undefined) return title
  if (given === 'Coordinate')
    return key === 'z' ? `${entry ? 'Upper' : 'Lower'} z` : `${PLACES[key] ?? inWords(key)} ${AXES[entry]}`
  if (key === 'conductivity') return `${title} along ${AXES[entry]}`
  if (key === 'effectiveStress') return `${title} ${AXES[entry]?.repeat(2)}`
  return `${key === 'frequencies' ? 'Damping frequency' : title} ${entry + 1}`
}

function ownerWords(model: Model, [section, item, part]: string[]): string | undefined {
  if (item === undefined) return undefined
  if (section === 'boreholes' && item === 'logs' && part !== undefined)
    return `in borehole ${model.boreholes?.logs[Number(part)]?.name ?? Number(part) + 1}`
  const number = Number(item) + 1
  if (section === 'stages') {
    const name = model.stages[number - 1]?.name
    const isOwn = name && model.stages.filter((stage) => stage.name === name).length === 1
    return `${part === 'conditions' ? 'in' : 'of'} ${isOwn ? `“${name}”` : `stage ${number}`}`
  }
  const owners: Record<string, string | undefined> = {
    materials: item,
    regions: `region ${model.regions[number - 1]?.name ?? number}`,
    boundaries: `boundary ${item}`,
    curves: `curve ${item}`,
    probes: `probe ${item}`,
  }
  return Object.hasOwn(owners, section) ? `of ${owners[section]}` : undefined
}

/** "Hydraulic conductivity of clay", "Pressure on footing in “Loading”". */
export function fullTitle(model: Model, keys: string[]): string {
  return [ownTitle(model, keys), ownerWords(model, keys)].filter(Boolean).join(' ')
}
