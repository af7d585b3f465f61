/** From a study's design to its cases, each with its model. */
import { describeField, valueAt } from '../../src-solver/model/describe.ts'
import { applyOverrides } from '../../src-solver/model/overrides.ts'
import { parseModel } from '../../src-solver/model/parse.ts'
import { formatProblem, ModelError, refuse, type Problem } from '../../src-solver/values/problems.ts'
import { modelSchema, type Model } from '../../src-solver/model/schema.ts'
import { suggest } from '../../src-solver/values/suggest.ts'
import type { Overrides } from '../shared/api/types.ts'
import { describeParameter, kindAt, withOwnRegions } from '../shared/studies/parameters.ts'
import { distinctNames } from '../shared/text/names.ts'
import type { ModelFolder } from '../formats/resolve/folder.ts'
import { resolveFiles } from '../formats/resolve/resolve.ts'
import { checkCases } from './checks.ts'
import { spellCases } from '../shared/studies/spelling.ts'
import { CHECKS } from '../shared/studies/study.ts'
import type { PlannedCase, StudyRequest, StudyPlan } from '../shared/api/studies.ts'
import { MAX_CASES, parseValues } from './values.ts'

export interface CaseModel {
  model: Model
  written: unknown
}

export interface Planned {
  plan: StudyPlan
  /** The model that the cases change, with the data of its files. */
  base: unknown
  /** For each case; its faults if it is refused. */
  models: (CaseModel | ModelError)[]
}

export function caseModel(base: unknown, overrides: Overrides, folder?: ModelFolder): CaseModel | ModelError {
  try {
    const written = resolveFiles(base, folder, overrides)
    return { written, model: parseModel(written) }
  } catch (error) {
    if (error instanceof ModelError) return error
    throw error
  }
}

const unitAt = (units: StudyRequest['units'], path: string): string | undefined =>
  valueAt(units, [path]) as string | undefined

/** The sets of alternatives that the cases combine. */
function factorsOf({ cases, vary = [], units, together }: StudyRequest, model: Model): Overrides[][] {
  const paths = [...new Set(cases?.flatMap(Object.keys)), ...vary.map(({ path }) => path)]
  const twice = paths.find((path, i) => paths.indexOf(path) < i)
  if (twice !== undefined) refuse(twice, 'is varied twice; give all its values in one list')
  const lists = vary.map(({ path, values }) => {
    if (path === '') refuse('', 'Choose a value of the model for each list.')
    const [section, name, part] = path.split('.')
    const named = section === 'materials' || section === 'curves' ? Object.keys(model[section]) : undefined
    if (part && named && !named.includes(name))
      refuse(path, `the model has no "${name}" among its ${section}; ${suggest(name, named)}`)
    const field = describeField(modelSchema, model, path.split('.'))
    const isText = field?.type === 'text' && typeof valueAt(model, path.split('.')) === 'string'
    const kind = isText ? 'text' : kindAt(model, path.split('.'))
    return parseValues(path, values, kind, unitAt(units, path)).map((value) => ({ [path]: value }))
  })
  const rows = Math.max(...lists.map(({ length }) => length))
  const uneven = lists.findIndex(({ length }) => length !== 1 && length !== rows)
  if (together && uneven >= 0) {
    refuse(
      vary[uneven].path,
      `has ${lists[uneven].length} values, and another list has ${rows}; lists that go together need as many, or one`,
    )
  }
  const zipped = (): Overrides[] =>
    Array.from({ length: rows }, (_, row) => Object.assign({}, ...lists.map((list) => list[row] ?? list[0])))
  return [...(cases ? [cases] : []), ...(together && lists.length > 0 ? [zipped()] : lists)]
}

function combine(factors: Overrides[][]): Overrides[] {
  const count = factors.reduce((product, { length }) => product * length, 1)
  if (factors.length === 0 || count === 0) refuse('', 'A study needs values to vary, a table of cases or a check.')
  if (count > MAX_CASES) refuse('', `These values make ${count} cases, and a study may have ${MAX_CASES}.`)
  return factors.reduce(
    (cases, factor) => cases.flatMap((given) => factor.map((more) => ({ ...given, ...more }))),
    [{}],
  )
}

/** One entry of a list that the file leaves to its default can be varied only once the list is written out. */
function withDefaultLists(written: unknown, model: Model, paths: string[]): unknown {
  const lists = paths.map((path) => path.split('.').slice(0, -1))
  const unwritten = lists.filter((keys) => valueAt(written, keys) === undefined && Array.isArray(valueAt(model, keys)))
  return applyOverrides(written, Object.fromEntries(unwritten.map((keys) => [keys.join('.'), valueAt(model, keys)])))
}

/** A study of which no case can run is bad input. Each fault is told once. */
export function refuseAllCases(errors: ModelError[]): never {
  const problems = new Map<string, Problem>()
  for (const problem of errors.flatMap((error) => error.problems)) problems.set(formatProblem(problem), problem)
  throw new ModelError([...problems.values()].slice(0, 10))
}

/** Checks all that needs no lattice. */
export function planStudy(request: StudyRequest, folder?: ModelFolder): Planned {
  const { check, view } = request
  const written = resolveFiles(request.model, folder, request.overrides)
  const model = withOwnRegions(parseModel(written), written)
  const factors = factorsOf({ ...request, cases: request.cases && spellCases(request.cases, model) }, model)
  if (check && factors.length > 0) refuse('', 'A check makes its own cases, so it takes no other values to vary.')
  const { cases: changes, baseline } = check ? checkCases(check, model) : { cases: combine(factors), baseline: 1 }
  const changed = [...new Set(changes.flatMap(Object.keys))]
  const base = withDefaultLists(written, model, changed)
  const models = changes.map((overrides) => caseModel(base, overrides, folder))
  if (models.every((found) => found instanceof ModelError)) refuseAllCases(models)

  const read = models.map((found) =>
    found instanceof ModelError ? undefined : withOwnRegions(found.model, found.written),
  )
  const valueOf = (path: string, i: number): unknown =>
    read[i] ? valueAt(read[i], path.split('.')) : (changes[i][path] ?? valueAt(model, path.split('.')))
  const varies = (path: string): boolean =>
    changes.length === 1 || new Set(changes.map((_, i) => JSON.stringify(valueOf(path, i)))).size > 1
  const paths = changed.filter((path) => path !== 'name' && varies(path))
  const hasFixedHorizon = (found: CaseModel | ModelError): boolean =>
    found instanceof ModelError || found.model.lattice.order === 4
  if (paths.includes('lattice.horizonRatio') && models.every(hasFixedHorizon))
    refuse('lattice.horizonRatio', 'has no effect at order 4, whose horizon is always two spacings; use order 2')
  const valid = read.filter((found) => found !== undefined)
  const described = paths.map((path) =>
    describeParameter(valid.find((found) => kindAt(found, path.split('.'))) ?? valid[0], path),
  )
  const titles = distinctNames(described.map(({ title }) => title))
  const parameters = described.map((found, i) => ({
    ...found,
    title: titles[i],
    unit: unitAt(request.units, found.path),
  }))
  const cases = changes.map((overrides, i): PlannedCase => ({
    number: i + 1,
    name: typeof overrides.name === 'string' ? overrides.name : undefined,
    overrides,
    values: paths.map((path) => valueOf(path, i) ?? null),
    problem: models[i] instanceof ModelError ? models[i].message : undefined,
  }))
  const subject = check
    ? CHECKS[check]
    : parameters
        .map(({ title }) => title)
        .slice(0, 3)
        .join(', ')
  const name = request.name || [model.name, subject].filter(Boolean).join(': ')
  return {
    plan: { name, parameters, cases, stages: model.stages.map((stage) => stage.name), check, baseline, view },
    base,
    models,
  }
}
