/** The units of a study's form, which are those of the editor's forms. */
import { fixedUnit, inUnit, kindAt } from '../../src-main/shared/studies/parameters.ts'
import { spellPath } from '../../src-main/shared/studies/spelling.ts'
import type { StudyRequest } from '../../src-main/shared/api/studies.ts'
import type { Overrides } from '../../src-main/shared/api/types.ts'
import { applyOverrides } from '../../src-solver/model/overrides.ts'
import { parseModel } from '../../src-solver/model/parse.ts'
import { formUnit } from './form-unit.ts'
import { restate, STAND_INS } from './stand-ins.ts'

interface Column {
  /** As the table writes it. */
  heading: string
  path: string
  unit: string
  isSI: boolean
}

/** The model with the changes that every case has. */
export function baseOf({ model, overrides = {} }: Pick<StudyRequest, 'model' | 'overrides'>): unknown {
  return applyOverrides(model, overrides)
}

/** The request, with each soil written in the terms that it is varied in. */
function withStandIns(request: StudyRequest): StudyRequest {
  const headings = new Set(request.cases?.flatMap(Object.keys))
  const paths = [...(request.vary ?? []).map(({ path }) => path), ...headings].map((path) =>
    spellPath(path, request.model),
  )
  return paths
    .filter((path) => STAND_INS.includes(path.split('.')[2]))
    .reduce((sofar, path) => {
      const base = baseOf(sofar)
      const soil = restate(base, parseModel(base), path)?.soil
      return soil ? { ...sofar, overrides: { ...sofar.overrides, [path.replace(/\.\w+$/, '')]: soil } } : sofar
    }, request)
}

/** A row that changes a soil's model brings keys that the model lacks. One that cannot be applied is the plan's to report. */
function withRow(base: unknown, row: Overrides): unknown {
  try {
    return applyOverrides(base, Object.fromEntries(Object.entries(row).map(([key, v]) => [spellPath(key, base), v])))
  } catch {
    return base
  }
}

function columnsOf(base: unknown, cases: Overrides[]): Column[] {
  return [...new Set(cases.flatMap(Object.keys))].flatMap((heading) => {
    const path = spellPath(heading, base)
    const keys = path.split('.')
    const { [heading]: _own, ...others } = cases.find((row) => heading in row)!
    const model = kindAt(base, keys) ? base : withRow(base, others)
    const unit = formUnit(model, keys)
    return unit ? { heading, path, unit, isSI: fixedUnit(kindAt(model, keys), unit)?.size === 1 } : []
  })
}

/** The editor's units for those columns whose bare numbers would mean something else in them than in SI. */
export function unitsInDoubt(model: unknown, cases: Overrides[]): string[] {
  const base = baseOf(withStandIns({ model, cases }))
  const hasBare = ({ heading, unit }: Column): boolean =>
    cases.some((row) => [row[heading]].flat().some((value) => value !== 0 && inUnit(value, unit) !== value))
  return [...new Set(columnsOf(base, cases).flatMap((column) => (!column.isSI && hasBare(column) ? column.unit : [])))]
}

/** What the form asks for. The lists' bare numbers are in the editor's units, and the table's unless it is in SI. */
export function inFormUnits(given: StudyRequest, isTableInSI: boolean): StudyRequest {
  const request = withStandIns(given)
  const base = baseOf(request)
  const columns = columnsOf(base, request.cases ?? [])
  const lists = (request.vary ?? []).map(({ path }) => ({ path, unit: formUnit(base, path.split('.')) }))
  const units = Object.fromEntries([...columns, ...lists].flatMap(({ path, unit }) => (unit ? [[path, unit]] : [])))
  const read = ([heading, value]: [string, unknown]): [string, unknown] => [
    heading,
    inUnit(value, columns.find((column) => column.heading === heading)?.unit),
  ]
  const cases = isTableInSI
    ? request.cases
    : request.cases?.map((row) => Object.fromEntries(Object.entries(row).map(read)))
  return { ...request, units, cases }
}
