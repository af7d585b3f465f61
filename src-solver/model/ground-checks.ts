import { regionIndex, stageThat } from './construction.ts'
import type { Problem } from '../values/problems.ts'
import { dimensionOf, type Model } from './schema.ts'
import { suggest } from '../values/suggest.ts'

type Problems = Generator<Problem>

/** Faults in gravity, water and periodic sides. */
export function* checkGround(model: Model): Problems {
  const { gravity, waterTable, initial, lattice, stages } = model
  if (!gravity && waterTable !== undefined) {
    yield { path: 'waterTable', message: 'has no meaning without weight; set "gravity": true, or remove it' }
  }
  if (initial.procedure === 'gravity-loading' && !(gravity && stages[0].type === 'static')) {
    const message = 'gravity loading takes place in the first stage; make that stage static, and set "gravity": true'
    yield { path: 'initial.procedure', message }
  }
  for (const [name, soil] of Object.entries(initial.procedure === 'gravity-loading' ? model.materials : {})) {
    const isOriginal = model.regions.some(({ material }, i) => material === name && stageThat(model, 'place', i) < 0)
    if (!isOriginal || !('preOverburdenPressure' in soil) || soil.preOverburdenPressure === undefined) continue
    const message =
      'counts from the overburden at the start, and gravity loading starts with none; use the K₀ procedure'
    yield { path: `materials.${name}.preOverburdenPressure`, message }
  }
  if (lattice.periodic.includes('z') && dimensionOf(model) === 2) {
    yield { path: 'lattice.periodic', message: 'plane strain has no z; remove it' }
  }
  if (lattice.periodic.includes('y') && gravity) {
    yield { path: 'lattice.periodic', message: 'a model with gravity cannot repeat along y; remove it' }
  }
}

function* checkConstruction(model: Model, index: number): Problems {
  for (const action of ['place', 'dig'] as const) {
    for (const [i, reference] of model.stages[index][action].entries()) {
      const path = `stages.${index}.${action}.${i}`
      const region = regionIndex(model, reference)
      if (region < 0) {
        const names = model.regions.flatMap(({ name }) => name ?? [])
        yield { path, message: `there is no region ${JSON.stringify(reference)}; ${suggest(String(reference), names)}` }
      } else if (action === 'place' && model.regions[region].material === null) {
        yield { path, message: 'is a void, which has nothing to place; list it under "dig"' }
      } else if (stageThat(model, action, region) < index) {
        yield {
          path,
          message: `stage ${stageThat(model, action, region)} has done that already; draw a second region to do it again`,
        }
      } else if (action === 'dig' && stageThat(model, 'place', region) >= index) {
        yield {
          path,
          message: `is not placed until stage ${stageThat(model, 'place', region)}; dig it in a stage after that`,
        }
      }
    }
  }
}

/** Faults between a stage's type and what it holds. */
export function* checkStageKind(model: Model, index: number): Problems {
  const { type, adaptive, conditions, duration, frameTimes = [] } = model.stages[index]
  if (adaptive && type !== 'consolidation') {
    yield { path: `stages.${index}.adaptive`, message: 'only a consolidation stage chooses its own steps; remove it' }
  }
  for (const [i, time] of frameTimes.entries()) {
    if (time <= duration * (1 + 1e-9)) continue
    const message = `time ${i + 1} of the list lies after the end of the stage; count it from the stage's own start`
    yield { path: `stages.${index}.frameTimes.${i}`, message }
  }
  for (const [i, condition] of conditions.entries()) {
    const path = `stages.${index}.conditions.${i}`
    if ((condition.type === 'absorbing' || condition.type === 'compliant') && type !== 'dynamic') {
      yield { path, message: `"${condition.type}" acts on waves, and a ${type} stage has none; use a roller or fixed` }
    }
    if (condition.type === 'water' && !model.gravity) {
      yield { path, message: 'standing water needs weight; set "gravity": true, or use a pressure and a drain' }
    }
  }
  yield* checkConstruction(model, index)
}
