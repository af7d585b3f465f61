import { createMaterial } from '../materials/index.ts'
import { scheduleOf } from './frame-times.ts'
import { dimensionOf, type Model } from './schema.ts'

/** The steps and the time of all stages together. Of a stage that chooses its own steps, the parts are counted. */
export function spanOf(model: Pick<Model, 'stages' | 'curves' | 'output'>): { steps: number; duration: number } {
  return {
    steps: model.stages.reduce((sum, stage) => sum + scheduleOf(model, stage).steps, 0),
    duration: model.stages.reduce((sum, { duration }) => sum + duration, 0),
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

/** The most that envelopes add to that: two bounds in single precision for each quantity. */
export function envelopeBytesPerSlot(model: Pick<Model, 'analysis' | 'output'>): number {
  if (model.output.frames === 0 || model.output.envelopes === false) return 0
  return dimensionOf(model) === 2 ? 320 : 440
}
