import { AXES, type Condition, type Model, type Stage } from './schema.ts'

type Driving = Extract<Condition, { type: 'displacement' | 'velocity' | 'acceleration' | 'compliant' }>

/** The condition by which a stage shakes the ground from below, if it does. */
export function shakingOf({ boundaries }: Pick<Model, 'boundaries'>, stage: Stage): Driving | undefined {
  if (stage.type !== 'dynamic') return undefined
  return stage.conditions.find((condition): condition is Driving => {
    const { type, on } = condition
    if (type !== 'displacement' && type !== 'velocity' && type !== 'acceleration' && type !== 'compliant') return false
    const { face } = boundaries[on]
    // A boundary that is given by a polygon's edges may lie anywhere, but only a base is driven by an acceleration.
    const isBelow = type === 'compliant' || face === 'ymin' || (face === undefined && type === 'acceleration')
    return isBelow && condition.curve !== undefined && AXES.some((axis) => condition[axis])
  })
}

/** The boundary through which a model is first shaken. Relative motions count from its mean. */
export function shakenBase(model: Pick<Model, 'boundaries' | 'stages'>): string | undefined {
  return model.stages.map((stage) => shakingOf(model, stage)).find(Boolean)?.on
}
