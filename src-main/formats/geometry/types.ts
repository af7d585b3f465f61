import type { ImportedShape } from '../../../src-solver/model/imported-shape.ts'

export type GeometryChoices = Pick<ImportedShape, 'unit' | 'layer' | 'up'>

/** A line through points given as x, y, z, x, y, z…; it is closed where its ends meet. */
export type Stroke = number[]

/** What a file draws, in its own unit and axes. A mesh's strokes are its rim, where two may rightly lie on each other. */
export type Drawn = { strokes: Stroke[]; isRim?: boolean } | { triangles: number[] }

export interface GeometryFile {
  fileName: string
  /** What the format calls a part: "layer". */
  partName: string
  /** Where the file states it; `size` is in metres. */
  unit?: { name: string; size: number }
  layers: string[]
  /** One layer, or all of the file. Throws a `ModelError` if that holds something which cannot be read. */
  draw(layer?: string): Drawn
}
