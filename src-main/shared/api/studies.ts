/** A study as the routes take and give it. */
import type { QuantityKind } from '../../../src-solver/values/units.ts'
import type { Column } from '../../../src-solver/protocol.ts'
import type { Overrides, RunStatus, RunSummary } from './types.ts'
import type { Quantity } from '../fields/quantity.ts'

export type CheckKind = 'spacing' | 'horizon' | 'time-step' | 'G'

/** `values` is a list with ranges in it, as `--vary` takes it. */
export interface Variation {
  path: string
  values: string
}

/** What the study's comparison opens on. */
export interface StudyView {
  quantity: Quantity
  /** Leaves the peaks out of the colour range. */
  trimmed?: boolean
  clock: { column: string; value: number }
}

/** The cases are every combination of `cases`, `vary` and `check`, of which any may be missing. */
export interface StudyDesign {
  name?: string
  /** These apply to every case. */
  overrides?: Overrides
  cases?: Overrides[]
  vary?: Variation[]
  /** By path: the unit in which a parameter is shown, and in which its list's bare numbers are. Without one they are SI. */
  units?: Record<string, string>
  /** Takes the lists of `vary` row by row, instead of in every combination. */
  together?: boolean
  check?: CheckKind
  view?: StudyView
}

/** The cases that a user's CSV holds. */
export interface CaseTable {
  cases: Overrides[]
  /** What was left out or assumed, for the user to read. */
  remarks: string[]
}

export interface StudyRequest extends StudyDesign {
  model: unknown
}

/** A value of the model that is not the same in all cases. */
export interface Parameter {
  path: string
  title: string
  /** Absent for what is not a quantity. */
  kind?: QuantityKind
  /** The unit that its values are shown in, if the study's design gave one. */
  unit?: string
}

export interface PlannedCase {
  /** From 1. */
  number: number
  /** Its own name, if it was given one. */
  name?: string
  overrides: Overrides
  /** One for each parameter: in SI, or as given if the case is refused. */
  values: unknown[]
  /** Why its model is refused. */
  problem?: string
}

export interface StudyPlan {
  name: string
  parameters: Parameter[]
  cases: PlannedCase[]
  /** The names of the model's stages. */
  stages: string[]
  check?: CheckKind
  /** The number of the case that the others are held against. */
  baseline: number
  view?: StudyView
}

/** A task of a job array that Slurm has, or whose run is yet to be brought in. */
export interface Job {
  /** As Slurm names it, "4711_3"; empty until Slurm has been heard from. */
  id: string
  /** Where the task finds its run file, and leaves it. */
  folder: string
  state: 'queued' | 'running' | 'ended'
  /** Why it waits, if for more than its turn. */
  reason: string
  step: number
}

export interface StudyCase extends Omit<PlannedCase, 'overrides' | 'problem'> {
  status: RunStatus
  message: string | null
  /** Null for a refused case, and for one whose run was deleted. */
  run: RunSummary | null
  job: Job | null
}

export interface StudySummary {
  id: string
  name: string
  /** ISO 8601. */
  createdAt: string
  /** The number of cases with each status. */
  counts: Partial<Record<RunStatus, number>>
}

export interface StudyDetail extends StudySummary, Omit<StudyPlan, 'cases'> {
  cases: StudyCase[]
}

/** What a finished case's history comes to. All are in SI, but `error` and `difference` are relative L2 norms in per cent. */
export interface Measures {
  /** The value of the greatest size, with its sign. */
  peak: number
  /** Null for a history that is zero throughout. */
  peakTime: number | null
  /** Over one static stage, which has no time: how much of it is done at the peak, in per cent. */
  peakShare?: number
  /** Over several stages: the peak's time in words, with its stage. */
  peakMoment?: string
  final: number
  /** Against the example's reference. */
  error: number | null
  /** Against the baseline case. */
  difference: number | null
}

/** How one history settles as the three cases of a check are refined. Errors are relative L2 norms in per cent. */
export interface Convergence {
  column: string
  /** From the first case to the second, and from that to the third. */
  changes: [number, number]
  /** These are null where the changes do not shrink steadily. */
  order: number | null
  /** Of the first case, which is the model as it stands, and of the finest. */
  errors: [number, number] | null
}

export interface StudyResults {
  /** The histories that a finished case has, less those that hold nothing but rounding. */
  columns: Column[]
  /** For each case, by column; empty unless it is done. */
  measures: Record<string, Measures>[]
  /** Only for a refinement whose cases are all done. */
  convergence?: Convergence[]
}
