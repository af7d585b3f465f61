/** The figures that an engineer expects of each kind of stage. Those that have nothing to show are dropped later. */
import { soilBounds } from '../../../src-solver/model/bounds.ts'
import { MAGNITUDE } from '../../../src-solver/model/fields.ts'
import { takesCurve, type Model, type Stage } from '../../../src-solver/model/schema.ts'
import { shakingOf } from '../../../src-solver/model/shaking.ts'
import { compareRun } from '../../examples/reference.ts'
import { fieldViewSchema } from '../../shared/api/figure.ts'
import { MODEL_MARKS } from '../../shared/fields/marks.ts'
import { modelReached } from '../../shared/histories/stages.ts'
import type { FigureSection, SectionOf, StageChoice } from '../../shared/report/sections.ts'
import { extents } from '../../shared/sketch/bounds.ts'
import { leadingColumns } from './sections/cases.ts'
import { tellingStages, type Member, type Subject } from './subject.ts'

type Settings = Partial<SectionOf<'field'>>

const MOST_LOADS = 4
const SITE = [
  'spectra',
  'amplification',
  'transfer function',
  'displacement',
  'peak acceleration',
  'peak displacement',
  'peak strain',
  'peak stress',
  'peak ru',
] as const

export function field(name: string, component: string, settings: Settings = {}, view: object = {}): SectionOf<'field'> {
  const quantity = { field: name, component }
  return { type: 'field', view: fieldViewSchema.parse({ quantity, style: 'bands', ...view }), ...settings }
}

function history(quantity: string, stage: StageChoice, logTime?: boolean): FigureSection {
  return { type: 'history', quantity, stage, logTime, width: 'half' }
}

/** The only stage of a run goes by its type alone, so that another run's needs no remark. */
const choiceOf = (model: Model, { name, type }: Stage): StageChoice =>
  model.stages.length > 1 ? { name, type } : { type }

/** Level ground that is far higher than wide, or whose sides are tied, is read from its charts and not from pictures. */
function isColumn(model: Model): boolean {
  const bounds = soilBounds(model)
  const [width, height] = extents(bounds)
  const isLevel = model.regions.every(({ box, polygon }) =>
    box
      ? box.min[0] <= bounds.min[0] && box.max[0] >= bounds.max[0]
      : new Set(polygon?.points.map(([, y]) => y)).size === 2 && new Set(polygon?.points.map(([x]) => x)).size === 2,
  )
  const isEven = Object.values(model.boundaries).every(({ within }) => !within)
  const isCharted = Object.keys(model.probes).length > 0 && model.stages.some(({ type }) => type !== 'static')
  return isLevel && isEven && isCharted && (model.lattice.periodic.includes('x') || height > 3 * width)
}

export function loadFigures(model: Model): FigureSection[] {
  const curves = new Set(
    model.stages.flatMap(({ conditions }) => conditions.filter(takesCurve).flatMap(({ curve }) => curve ?? [])),
  )
  return [...curves]
    .slice(0, MOST_LOADS)
    .map((curve) => ({ type: 'load', curve: curves.size > 1 ? curve : undefined, width: 'half' }))
}

/** The field of movement, and its level history. A shaken base may drift far, which is no movement of the ground on it. */
const movementOf = ({ run }: Member): [string, string] =>
  run.fields.includes('relative_displacement') ? ['relative_displacement', 'urelx'] : ['displacement', 'ux']

function stageFigures({ model, members }: Subject, own: Stage): FigureSection[] {
  const stage = choiceOf(model, own)
  const { fields } = members[0].run
  const [water, column] = fields.includes('excess_pore_pressure')
    ? ['excess_pore_pressure', 'excess']
    : ['pore_pressure', 'p']
  const pictures = (...wanted: FigureSection[]): FigureSection[] => (isColumn(model) ? [] : wanted)
  const at = members.length > 1 ? 'peak' : 'through'
  const pushed = own.conditions.some(
    (condition) => /displacement|velocity/.test(condition.type) && takesCurve(condition) && condition.curve,
  )
  if (own.type === 'consolidation') {
    const logTime = !!own.adaptive || own.duration / own.timeStep > 500 || undefined
    return [
      ...pictures(field(water, '', { stage, at })),
      history('uy', stage, logTime),
      history(column, stage, logTime),
      ...(pushed
        ? [history('Fy', stage)]
        : ([members.length > 1 ? 'settlement' : 'isochrones', 'degree'] as const).map((chart): FigureSection => ({
            type: 'consolidation',
            chart,
            stage,
            width: 'half',
          }))),
    ]
  }
  if (own.type === 'static') return [history('uy', stage), history(pushed ? 'Fy' : 'ux', stage)]
  const [moved, sway] = movementOf(members[0])
  if (!shakingOf(model, own))
    return [
      // Beside the load a wave is far stronger than where it has spread to.
      ...pictures(
        field(moved, MAGNITUDE, { stage, at }, { range: 'trimmed' }),
        field(water, '', { stage, at }, { range: 'trimmed' }),
      ),
      ...['uy', sway, column, pushed ? 'Fy' : 'shear'].map((quantity) => history(quantity, stage)),
    ]
  return [
    { type: 'site', chart: 'acceleration', stage },
    ...SITE.map((chart): FigureSection => ({ type: 'site', chart, stage, width: 'half' })),
    ...pictures(
      field('relative_displacement', MAGNITUDE, { stage }, { envelope: { bound: 'greatest', over: 'stage' } }),
      field(water, '', { stage, at: 'end' }),
    ),
  ]
}

export function resultFigures(subject: Subject): FigureSection[] {
  const { members, study } = subject
  const [first] = members
  const model = members.length === 1 && first.run.rows > 1 ? modelReached(first.run, first.history) : subject.model
  const isStatic = model.stages.every(({ type }) => type === 'static')
  const yields = members.some(({ run }) => run.fields.includes('plastic_shear_strain'))
  // In elastic soil, where a wave happens to be at the end says little.
  const isWave = model.stages.length === 1 && model.stages[0].type === 'dynamic' && !yields
  const flows = model.stages.some(({ conditions }) =>
    conditions.some(({ type }) => ['drained', 'flux', 'water'].includes(type)),
  )
  const difference = (!study && members.length === 2) || undefined
  const at = members.length > 1 || model.stages.length === 1 ? 'end' : 'stages'
  const whole = [
    field(movementOf(first)[0], MAGNITUDE, {
      at,
      difference,
      probes: (members.length === 1 && at === 'end') || undefined,
    }),
    ...(study ? [] : [field('shear_strain', '', {}, yields ? { marks: [...MODEL_MARKS, 'plastic'] } : {})]),
    ...(isStatic && members.length === 1 ? [field('effective_stress', 'yy')] : []),
    ...(isStatic && flows ? [field('pore_pressure', '')] : []),
  ]
  const stages = tellingStages(subject).flatMap((stage) => stageFigures(subject, stage))
  const steps = isStatic
    ? stageFigures(subject, model.stages.at(-1)!).map((figure) => ({ ...figure, stage: undefined }))
    : []
  const all = [...(isWave || isColumn(model) ? [] : whole), ...stages, ...(first.run.rows > 3 ? steps : [])]
  return study ? all.filter((figure, i) => i === 0 || figure.type !== 'field') : all
}

export function studyFigures({ study }: Subject): FigureSection[] {
  if (!study || study.detail.check === 'G') return []
  const { parameters } = study.detail
  const against = study.detail.check ? [undefined] : parameters.slice(0, 2).map(({ path }) => path)
  return against.flatMap((path) =>
    leadingColumns(study.results)
      .slice(0, against.length > 1 ? 2 : 4)
      .map(({ name }): FigureSection => ({ type: 'study', column: name, against: path, width: 'half' })),
  )
}

export function referenceFigures({ store, members }: Subject): FigureSection[] {
  const curves = (members.length === 1 && members[0].run.rows > 1 && compareRun(store, members[0].run)?.curves) || []
  return curves.map(({ column }) => ({ type: 'reference', column, width: 'half' }))
}
