import { createMaterial } from '../materials/index.ts'
import { dimensionOf, type Model, type Stage } from './schema.ts'

/** A stage that chooses its own steps is cut into at least this many equal parts, which no step crosses. */
const LEAST_PARTS = 20

/**
 * The number of a stage's steps; the last is shortened where the time step does not divide the duration.
 * For a stage that chooses its own steps it is the number of its parts.
 */
export function stepCount(
  { duration, timeStep, adaptive }: Pick<Stage, 'duration' | 'timeStep' | 'adaptive'>,
  frames = 0,
): number {
  if (!adaptive) return Math.max(1, Math.ceil(duration / timeStep - 1e-6))
  return frames === 0 ? LEAST_PARTS : frames * Math.ceil(LEAST_PARTS / frames)
}

/** The steps and the time of all stages together. */
export function spanOf({ stages, output }: Pick<Model, 'stages' | 'output'>): { steps: number; duration: number } {
  return {
    steps: stages.reduce((sum, stage) => sum + stepCount(stage, output.frames), 0),
    duration: stages.reduce((sum, { duration }) => sum + duration, 0),
  }
}

/** Whether the stress of every point is a linear function of its displacement gradient. */
export function isLinear({ kinematics, materials }: Pick<Model, 'kinematics' | 'materials'>): boolean {
  return kinematics === 'small' && Object.values(materials).every((parameters) => createMaterial(parameters).linear)
}

/** The address space that the solver needs for each cell of the bounding box, with the shortest Krylov basis. */
export function bytesPerSlot(model: Pick<Model, 'analysis' | 'kinematics' | 'materials'>): number {
  const [linear, updated, finite] = dimensionOf(model) === 2 ? [1650, 100, 200] : [2500, 500, 450]
  return linear + (isLinear(model) ? 0 : updated) + (model.kinematics === 'finite' ? finite : 0)
}
