/** What the route that reads a drawing or a mesh gives. */
import type { ImportedShape } from '../../../src-solver/model/imported-shape.ts'
import type { Box } from '../../../src-solver/model/schema.ts'

export type Filling = Pick<ImportedShape, 'loops' | 'triangles'>

/** A layer as the app lists it. Without a unit it has only `bounds`, in the file's numbers. */
export interface LayerReading extends Filling {
  /** Left out for all of the file. */
  layer?: string
  bounds?: Box
  problem?: string
}

export interface GeometryReading {
  statedUnit?: string
  layers: LayerReading[]
}
