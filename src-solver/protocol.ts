/** The messages between the backend and a solver process. They travel by structured clone. */
import type { Problem } from './values/problems.ts'
import type { Model } from './model/schema.ts'

/**
 * The true shapes of the cells near an outline, in metres. Such a cell may reach into the lattice's cells around its
 * own, and need not be convex. Its faces enclose it exactly, but a corner of one may lie on an edge of another.
 */
export interface CutCells {
  /** Their points, ascending, and for each its centroid and its volume. */
  points: Int32Array
  centres: Float64Array
  volumes: Float64Array
  /** The faces of the ith run from `faceStarts[i]` to `faceStarts[i + 1]`. */
  faceStarts: Int32Array
  /** For each face, the point beyond it; −1 on the surface and on a periodic side. */
  across: Int32Array
  /**
   * The corners of the jth face run from `cornerStarts[j]` to `cornerStarts[j + 1]`, with one value an axis. In 3D it is
   * convex, and anticlockwise as seen from outside. In plane strain it has two corners, and its cell on the left.
   */
  cornerStarts: Int32Array
  corners: Float64Array
}

/**
 * The points of a run. Each that `cut` does not list is the centre of a square or cube of side `spacing`, and beyond
 * each of its sides lies the point of the next cell, if that has one.
 */
export interface Mesh {
  dimension: 2 | 3
  spacing: number
  /** The lowest corner of the lattice, one value an axis. */
  origin: number[]
  /** The number of cells along each axis. */
  counts: number[]
  /** Each point's cell, i + counts[0] (j + counts[1] k), ascending. Fields list their points in this order. */
  cells: Int32Array
  /** Each point's material, as its place among the keys of the model's `materials`. */
  materials: Uint16Array
  /** Absent where all cells are whole. The last cell along an axis may end up to half a spacing off the lattice. */
  cut?: CutCells
}

/** A column of the history. */
export interface Column {
  /** As in `history.csv`: `time`, `A.uy`, `base.Fy`. */
  name: string
  group: 'time' | 'probe' | 'reaction' | 'base' | 'energy' | 'solver'
  /** The probe or boundary that it belongs to; empty where there is none. */
  owner: string
  /** What it measures, in words: "Vertical displacement". */
  label: string
  /** The SI unit; empty for a pure number. */
  unit: string
}

/** The size of the work that a valid model asks for. */
export interface ModelSize {
  points: number
  unknowns: number
  steps: number
  /** The time that all stages span, in seconds. */
  duration: number
}

/** `setup` lays out the lattice and makes the preconditioners; `output` is rows, frames and checkpoints. */
export type Phase = 'setup' | 'residual' | 'linear' | 'energy' | 'output' | 'other'

export interface Statistics {
  steps: number
  newtonIterations: number
  linearIterations: number
  /** How often a step failed and was tried again at half its length. */
  halvings: number
  threads: number
  /** The solver process's peak resident memory, in bytes. */
  peakMemory: number
  /** The leading thread's wall time in each phase, in seconds; absent if a thread died. */
  phases?: Record<Phase, number>
}

/** A solver takes checkpoints of its own version alone. It rises when their layout changes, or the scheme that they belong to. */
export const CHECKPOINT_VERSION = 3

/** The solver's whole state. The backend stores it as it is, and reads only the counts. */
export interface Checkpoint {
  /** The `CHECKPOINT_VERSION` of the solver that took it. */
  version: number
  /** At a stage's end it is all that later stages need. Within a stage it goes with that of the stage before. */
  kind: 'stage-end' | 'within-stage'
  stage: number
  time: number
  /** The finished steps, of `size.steps`, and the history rows and frames that were sent before it. */
  step: number
  rows: number
  frames: number
  /** JSON */
  scalars: string
  arrays: Record<string, Uint8Array>
}

export interface Continuation {
  /** The end of the last finished stage, if any, and then a checkpoint within the next, if any. */
  checkpoints: Checkpoint[]
  /** A new run starts its own history there. Otherwise the rows and frames carry on from the checkpoint's. */
  asNewRun: boolean
}

export type SolverRequest =
  /** Answered by `checked` or `refused`. */
  | { type: 'check'; model: Model }
  /**
   * Answered by `refused`, or by `started`, any `rows`, `frame` and `checkpoint`, and `ended`. `threads` is an upper
   * limit, and `pointsPerThread` the least work that is worth one. With `checkpointSeconds` there is a checkpoint that often, at each stage's end, and on `cancel`.
   */
  | {
      type: 'run'
      model: Model
      threads: number
      pointsPerThread?: number
      checkpointSeconds?: number
      from?: Continuation
    }
  /** Stops the run after the current step; `ended` follows. */
  | { type: 'cancel' }
  /** Acknowledges one `frame` or `checkpoint`. The solver waits while two are unacknowledged, and a checkpoint for all before it, which bounds the memory in transit. */
  | { type: 'stored' }
  /** Ends the process, once its last event has arrived. It also ends when its parent does. */
  | { type: 'quit' }

export type SolverEvent =
  | { type: 'refused'; problems: Problem[] }
  | { type: 'checked'; size: ModelSize }
  /** `fields` names what each frame stores; see `FIELDS`. */
  | { type: 'started'; size: ModelSize; mesh: Mesh; columns: Column[]; fields: string[] }
  /** Whole history rows, one after another; `step` counts the finished steps, of `size.steps`. */
  | { type: 'rows'; values: Float64Array; step: number }
  /** A stage's last frame has the stage's envelopes among its `fields`; see `envelopeName`. */
  | { type: 'frame'; index: number; time: number; stage: number; fields: Record<string, Float32Array> }
  /** The last stage ends with one of each kind, so that it can be lengthened as well as followed. */
  | { type: 'checkpoint'; checkpoint: Checkpoint }
  /** Can come at any time, with `failed`. `message` then gives the time, the place and the likely cause. */
  | { type: 'ended'; status: 'done' | 'failed' | 'cancelled'; message?: string; statistics: Statistics }

/** The large arrays of an event: those of a frame or a checkpoint. */
export function bulkOf(event: SolverEvent): ArrayBufferView[] {
  if (event.type === 'frame') return Object.values(event.fields)
  return event.type === 'checkpoint' ? Object.values(event.checkpoint.arrays) : []
}

export function bytesOf(event: SolverEvent): number {
  return bulkOf(event).reduce((sum, { byteLength }) => sum + byteLength, 0)
}
