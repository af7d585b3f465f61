/** What a report is about: one run, several, or a study's cases. */
import { range } from 'd3-array'
import type { Model, Stage } from '../../../src-solver/model/schema.ts'
import { refuse } from '../../../src-solver/values/problems.ts'
import { requireRun } from '../../runs/create.ts'
import type { StudyDetail, StudyResults } from '../../shared/api/studies.ts'
import type { RunDetail } from '../../shared/api/types.ts'
import type { History } from '../../shared/histories/histories.ts'
import type { SubjectId } from '../../shared/report/layout.ts'
import { labelsOf } from '../../shared/summaries/run-labels.ts'
import { modelRows } from '../../shared/summaries/model-rows.ts'
import { formatParameter } from '../../shared/studies/parameters.ts'
import { readHistory } from '../../store/readers/history.ts'
import { RunReader } from '../../store/readers/reader.ts'
import type { Store } from '../../store/store.ts'
import { describeStudy } from '../../studies/record.ts'
import { studyResults, type MeasureCache } from '../../studies/results.ts'

/** The most cases of a study that a figure shows side by side. Its tables have them all. */
const MOST_CASES = 6

/** So that a preview does not read every case's history again. */
const measures = new WeakMap<Store, MeasureCache>()

export class Member {
  readonly run: RunDetail
  /** "Run 2", "Case 5". */
  readonly short: string
  /** That, with what tells it from the report's other runs. */
  readonly label: string
  private readonly store: Store
  private read?: History
  private opened?: RunReader

  constructor(store: Store, run: RunDetail, short: string, about: string) {
    this.store = store
    this.run = run
    this.short = short
    this.label = about ? `${short}: ${about}` : short
  }

  get history(): History {
    if (this.run.rows < 2) refuse('', 'the run has not finished a step')
    return (this.read ??= readHistory(this.store, this.run))
  }

  get reader(): RunReader {
    if (this.run.rows < 2) refuse('', 'the run has not finished a step')
    return (this.opened ??= new RunReader(this.store, this.run))
  }
}

export interface Subject {
  store: Store
  name: string
  /** The model that the report describes is the first one's. */
  members: Member[]
  model: Model
  study?: { detail: StudyDetail; results: StudyResults }
}

/** At most `count` of them, evenly from the first to the last. */
export function spreadOver<Item>(items: Item[], count: number): Item[] {
  if (items.length <= count) return items
  return count === 1
    ? items.slice(-1)
    : range(count).map((i) => items[Math.round((i * (items.length - 1)) / (count - 1))])
}

export function subjectOfRuns(store: Store, runs: RunDetail[]): Subject {
  const names = runs.map(({ name }) => name)
  const [models, written] = [runs.map(({ model }) => model), runs.map(({ id }) => store.runs.written(id))]
  const labels = runs.length > 1 ? labelsOf(names, modelRows(models, written)) : names
  const members = runs.map((run, i) => new Member(store, run, `Run\u00a0${i + 1}`, labels[i]))
  return { store, name: [...new Set(names)].join(', '), members, model: runs[0].model }
}

async function subjectOfStudy(store: Store, id: string): Promise<Subject> {
  const detail = describeStudy(store, id)
  const done = detail.cases.filter(({ status, run }) => status === 'done' && run)
  if (done.length === 0) refuse('', `No case of “${detail.name}” has finished, so there is nothing to report yet.`)
  const members = spreadOver(done, MOST_CASES).map(({ number, name, values, run }) => {
    const own =
      name ??
      detail.parameters
        .map(({ kind, unit }, i) => formatParameter(values[i], kind, unit))
        .slice(0, 3)
        .join(', ')
    return new Member(store, requireRun(store, run!.id), `Case\u00a0${number}`, own)
  })
  if (!measures.has(store)) measures.set(store, new Map())
  const study = { detail, results: await studyResults(store, detail, { cache: measures.get(store) }) }
  return { store, name: detail.name, members, model: members[0].run.model, study }
}

export async function openSubject(store: Store, id: SubjectId): Promise<Subject> {
  if ('study' in id) return subjectOfStudy(store, id.study)
  const runs = [...new Set(id.runs)].map((run) => requireRun(store, run))
  return subjectOfRuns(store, runs)
}

/** All that a report can say of some runs depends on this. */
export const stateOf = (store: Store, members: Member[]): unknown => [
  store.folder,
  members.map(({ run, label }) => [run.id, run.rows, run.frameCount, run.seconds, run.status, run.notes, label]),
]

/** The stages that have figures of their own: of each kind that takes time the last two, or among several runs the last. */
export function tellingStages({ model: { stages }, members }: Subject): Stage[] {
  const later = (stage: Stage, i: number): number =>
    stages.slice(i + 1).filter(({ type }) => type === stage.type).length
  return stages.filter((stage, i) => stage.type !== 'static' && later(stage, i) < (members.length > 1 ? 1 : 2))
}
