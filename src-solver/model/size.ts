import { dimensionOf, type Model, type Stage } from './schema.ts'

/** The last step is shortened where the time step does not divide the duration. */
export function stepCount({ duration, timeStep }: Pick<Stage, 'duration' | 'timeStep'>): number {
  return Math.max(1, Math.ceil(duration / timeStep - 1e-6))
}

/** The least memory that the solver needs for each cell of the bounding box. */
export function bytesPerSlot(model: Pick<Model, 'analysis'>): number {
  return dimensionOf(model) === 2 ? 900 : 1300
}
